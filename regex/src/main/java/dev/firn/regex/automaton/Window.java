package dev.firn.regex.automaton;

import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Frequencies;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Trees;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which characters can stand at each of the first few offsets of a match. It covers caseless words,
 * alternations and classes alike, and is searched from its far end, so that most of the text is
 * never read (Navarro and Raffinot's backward matching, in its simplified two-character form).
 */
final class Window {
  private static final int LONGEST = 16;
  private static final int GLANCE = 6;
  private static final int OFFSETS = (1 << LONGEST) - 1;

  // Each Latin-1 char has an entry of its own; the others share one for each low byte.
  private static final int WIDE = 256;
  private static final int ENTRIES = 2 * WIDE;

  // An offset that lets this much through costs more to test than it saves.
  private static final double USELESS = 0.6;

  // For each char, a bit for each offset at which it can stand.
  private final int[] offsets = new int[ENTRIES];
  private final double[] chances = new double[LONGEST];
  final int length;

  private Window(List<Node> items) {
    int ends = 1;
    for (Node item : items) {
      ends = add(item, ends);
    }
    for (int c = 0; c < ENTRIES; c++) {
      for (int bits = offsets[c] & OFFSETS; bits != 0; bits &= bits - 1) {
        chances[Integer.numberOfTrailingZeros(bits)] += Frequencies.of(c);
      }
    }
    int shortest = Math.min(LONGEST, Integer.numberOfTrailingZeros(ends));
    while (shortest > 0 && chanceAt(shortest - 1) > USELESS) {
      shortest--;
    }
    length = shortest;
    for (int c = 0; c < ENTRIES; c++) {
      offsets[c] &= (1 << length) - 1;
    }
  }

  /** The window at the start of a sequence, or null if it would tell nothing. */
  static @Nullable Window of(List<Node> items) {
    Window window = new Window(items);
    return window.length == 0 ? null : window;
  }

  /** Records a node that can begin at the given offsets, and returns those at which it can end. */
  private int add(Node node, int starts) {
    if (starts == 0 || node instanceof Lookahead) {
      return starts;
    } else if (node instanceof Chars chars) {
      allow(chars.set(), starts);
      boolean pairs = chars.set().last() > Character.MAX_VALUE;
      return ((starts << 1) | (pairs ? starts << 2 : 0)) & OFFSETS;
    } else if (node instanceof Repeat repeat) {
      return addRepeat(repeat, starts);
    }
    int ends = node instanceof Choice ? 0 : starts;
    for (Node child : node.children()) {
      ends = node instanceof Choice ? ends | add(child, starts) : add(child, ends);
    }
    return ends;
  }

  private int addRepeat(Repeat repeat, int starts) {
    int ends = starts;
    for (int i = 0; i < repeat.min(); i++) {
      ends = add(repeat.body(), ends);
    }
    if (repeat.max() == repeat.min() || ends == 0) {
      return ends;
    } else if (repeat.max() == repeat.min() + 1) {
      return ends | add(repeat.body(), ends);
    }
    // Following each further round exactly would take time exponential in the depth of loops.
    int onwards = -Integer.lowestOneBit(ends) & OFFSETS;
    Trees.walk(
        repeat.body(),
        node -> {
          if (node instanceof Chars chars) {
            allow(chars.set(), onwards);
          }
        });
    return onwards;
  }

  private void allow(CharSet set, int at) {
    boolean pairs = set.last() > Character.MAX_VALUE;
    for (int range = 0; range < set.rangeCount(); range++) {
      int start = set.rangeStart(range);
      int end = Math.min(set.rangeEnd(range), pairs ? WIDE : Math.max(start, WIDE) + WIDE);
      for (int c = start; c < end; c++) {
        offsets[entry(c)] |= at;
      }
    }
    for (int entry = WIDE; pairs && entry < ENTRIES; entry++) {
      offsets[entry] |= at | (at << 1);
    }
  }

  private static int entry(int c) {
    return Math.min(c, WIDE | (c & (WIDE - 1)));
  }

  private double chanceAt(int offset) {
    return Math.min(1, chances[offset]);
  }

  /** A guess at the share of a text's positions that fit this window. */
  double chance() {
    double chance = 1;
    for (int offset = 0; offset < length; offset++) {
      chance *= chanceAt(offset);
    }
    return chance;
  }

  /** A guess at the cost of searching one character of text, where an automaton's is 1. */
  double cost() {
    if (length == 1) {
      return 0.3;
    }
    double falseAlarms = 0;
    for (int offset = 1; offset < length; offset++) {
      falseAlarms += chanceAt(offset - 1) * chanceAt(offset);
    }
    return (0.6 + 4 * Math.min(1, falseAlarms)) / (length - 1);
  }

  /** Whether the text could fit at a position, going by its first few characters. */
  boolean fitsAt(String text, int position) {
    if (length > text.length() - position) {
      return false;
    }
    for (int offset = 0; offset < Math.min(length, GLANCE); offset++) {
      if (((offsetsAt(text, position + offset) >> offset) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  /** The first position from {@code from} on at which the text fits, or -1. */
  int find(String text, int from) {
    return length == 1 ? findOne(text, from) : findSeveral(text, from);
  }

  private int findOne(String text, int from) {
    for (int position = from; position < text.length(); position++) {
      if (offsetsAt(text, position) != 0) {
        return position;
      }
    }
    return -1;
  }

  private int findSeveral(String text, int from) {
    int last = from + length - 1;
    while (last < text.length()) {
      // The offsets at which the characters read so far could stand, in a row, in the window.
      int alive = (offsetsAt(text, last) >>> 1) & offsetsAt(text, last - 1);
      if (alive == 0) {
        last += length - 1;
        continue;
      }
      int first = last - length + 1;
      int position = last - 1;
      while (alive != 0 && position > first) {
        alive = (alive >>> 1) & offsetsAt(text, --position);
      }
      if (alive != 0) {
        return first;
      }
      last = position + length;
    }
    return -1;
  }

  /** The same in Latin-1 bytes that stop at {@code end}. */
  int find(byte[] text, int from, int end) {
    int last = from + length - 1;
    while (last < end) {
      int first = last - length + 1;
      int position = last;
      int alive = offsets[text[position] & 0xFF];
      if (length > 1) {
        alive = (alive >>> 1) & offsets[text[--position] & 0xFF];
      }
      while (alive != 0 && position > first) {
        alive = (alive >>> 1) & offsets[text[--position] & 0xFF];
      }
      if (alive != 0) {
        return first;
      }
      last = position + length;
    }
    return -1;
  }

  private int offsetsAt(String text, int position) {
    return offsets[entry(text.charAt(position))];
  }
}
