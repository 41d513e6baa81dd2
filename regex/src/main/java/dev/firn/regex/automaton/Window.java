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
 * never read (Navarro and Raffinot's backward matching, in its simplified form).
 */
public final class Window {
  private static final int LONGEST = 16;
  private static final int GLANCE = 6;
  private static final int OFFSETS = (1 << LONGEST) - 1;

  // Each Latin-1 char has an entry of its own; the others share one for each low byte.
  private static final int WIDE = 256;
  private static final int ENTRIES = 2 * WIDE;

  // A class with more ranges than this says nothing of what language the text is in.
  private static final int FEW_RANGES = 8;

  private static final double MOST_CONFUSED = 0.1;
  private static final int LONGEST_PROBE = 4;
  private static final double FALSE_ALARM_COST = 6;

  // An offset that lets this much through costs more to test than it saves.
  private static final double USELESS = 0.6;

  // For each char, a bit for each offset at which it can stand.
  private final int[] offsets = new int[ENTRIES];
  private final int[] byLowByte = new int[WIDE];
  private final double[] chances = new double[LONGEST];
  public final int length;

  // For each offset, the bits in which all chars that can stand there agree, and their values.
  final char[] sharedBits = new char[LONGEST];
  final char[] sharedValues = new char[LONGEST];

  /** How many chars are read from the far end before any of them is tested. */
  private final int probe;

  private final float[] shares = new float[ENTRIES];
  private final int[] everSet = new int[LONGEST];
  private final int[] everClear = new int[LONGEST];

  private Window(List<Node> items) {
    int ends = 1;
    for (Node item : items) {
      ends = add(item, ends);
    }
    for (int c = 0; c < ENTRIES; c++) {
      for (int bits = offsets[c] & OFFSETS; bits != 0; bits &= bits - 1) {
        chances[Integer.numberOfTrailingZeros(bits)] += shares[c];
      }
    }
    int shortest = Math.min(LONGEST, Integer.numberOfTrailingZeros(ends));
    while (shortest > 0 && chanceAt(shortest - 1) > USELESS) {
      shortest--;
    }
    length = shortest;
    for (int offset = 0; offset < length; offset++) {
      sharedBits[offset] = (char) ~(everSet[offset] & everClear[offset]);
      sharedValues[offset] = (char) (everSet[offset] & sharedBits[offset]);
    }
    for (int c = 0; c < ENTRIES; c++) {
      offsets[c] &= (1 << length) - 1;
      byLowByte[c % WIDE] |= offsets[c];
    }
    probe = length > LONGEST_PROBE && cost(LONGEST_PROBE) < cost(2) ? LONGEST_PROBE : 2;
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
    int ones = pairs ? -1 : 0;
    int zeros = ones;
    for (int range = 0; range < set.rangeCount(); range++) {
      int start = set.rangeStart(range);
      int end = Math.min(set.rangeEnd(range), pairs ? WIDE : Math.max(start, WIDE) + WIDE);
      for (int c = start; c < end; c++) {
        offsets[entry(c)] |= at;
        shares[entry(c)] = (float) Frequencies.of(set.rangeCount() > FEW_RANGES ? entry(c) : c);
      }
      int changing = Math.max(0, 2 * Integer.highestOneBit(start ^ (set.rangeEnd(range) - 1)) - 1);
      ones |= start | changing;
      zeros |= ~start | changing;
    }
    for (int bits = (pairs ? at | (at << 1) : at) & OFFSETS; bits != 0; bits &= bits - 1) {
      everSet[Integer.numberOfTrailingZeros(bits)] |= ones;
      everClear[Integer.numberOfTrailingZeros(bits)] |= zeros;
    }
    for (int entry = WIDE; pairs && entry < ENTRIES; entry++) {
      offsets[entry] |= at | (at << 1);
    }
  }

  /** Where a char is in the {@link #table}. */
  public static int entry(int c) {
    return Math.min(c, WIDE | (c & (WIDE - 1)));
  }

  double chanceAt(int offset) {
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
    return length == 1 ? 0.3 : cost(probe);
  }

  /** Whether {@link #findByLowBytes} stops little more often than {@link #find}. */
  boolean lowBytesTell() {
    double added = 0;
    for (int c = 0; c < WIDE; c++) {
      added += Integer.bitCount(byLowByte[c] & ~offsets[c]) * Frequencies.of(c);
    }
    return added < MOST_CONFUSED * length;
  }

  private double cost(int charsRead) {
    double falseAlarms = 0;
    for (int first = 0; first + charsRead <= length; first++) {
      double chance = 1;
      for (int offset = first; offset < first + charsRead; offset++) {
        chance *= chanceAt(offset);
      }
      falseAlarms += chance;
    }
    return (0.3 * charsRead + FALSE_ALARM_COST * Math.min(1, falseAlarms))
        / (length - charsRead + 1);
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

  boolean fitsWholly(String text, int position) {
    int offset = 0;
    while (offset < length && ((offsetsAt(text, position + offset) >> offset) & 1) != 0) {
      offset++;
    }
    return offset == length;
  }

  /**
   * For each Latin-1 char, a bit for each offset at which it can stand; then the same for all other
   * chars by their low byte. It must not be changed.
   */
  public int[] table() {
    return offsets;
  }

  /** The first position from {@code from} on at which the text up to {@code end} fits, or -1. */
  int find(String text, int from, int end) {
    return length == 1 ? findOne(text, from, end) : findSeveral(text, from, end);
  }

  private int findOne(String text, int from, int end) {
    for (int position = from; position < end; position++) {
      if (offsetsAt(text, position) != 0) {
        return position;
      }
    }
    return -1;
  }

  private int findSeveral(String text, int from, int end) {
    int last = from + length - 1;
    while (last < end) {
      // The offsets at which the characters read so far could stand, in a row, in the window.
      int alive = (offsetsAt(text, last) >>> 1) & offsetsAt(text, last - 1);
      if (probe == LONGEST_PROBE) {
        alive = (alive >>> 2) & (offsetsAt(text, last - 2) >>> 1) & offsetsAt(text, last - 3);
      }
      if (alive == 0) {
        last += length - probe + 1;
        continue;
      }
      int first = last - length + 1;
      int position = last - probe + 1;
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

  /** Much the same in chars, but it may also stop where only their low bytes fit. */
  int findByLowBytes(char[] text, int from, int end) {
    int[] table = byLowByte;
    int mask = table.length - 1;
    int chars = Math.min(probe, length);
    int last = from + length - 1;
    while (last < end) {
      int alive = table[text[last] & mask];
      if (chars > 1) {
        alive = (alive >>> 1) & table[text[last - 1] & mask];
      }
      if (chars == LONGEST_PROBE) {
        alive = (alive >>> 2) & (table[text[last - 2] & mask] >>> 1) & table[text[last - 3] & mask];
      }
      if (alive == 0) {
        last += length - chars + 1;
        continue;
      }
      int first = last - length + 1;
      int position = last - chars + 1;
      while (alive != 0 && position > first) {
        alive = (alive >>> 1) & table[text[--position] & mask];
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
