package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.NamedClasses;
import dev.firn.regex.syntax.Neighbour;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Trees;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Sorts all code points into the few classes that a pattern can tell apart. They are the columns of
 * its automata's tables, followed by one for each kind of edge.
 */
final class Alphabet {
  private static final int LATIN_1 = 256;
  private static final int ENTRIES_PER_SEARCH = 8;
  private static final int STEPS_PER_RANGE = 20;

  /** The column of each of the first code points. It grows when texts keep going beyond it. */
  int[] direct;

  // All code points from one start up to the next share a column.
  private final int[] starts;
  private final int[] columns;
  private final int[] examples;
  private final Neighbour[] neighbours;
  private int searches;

  Alphabet(Node root, LongConsumer spend) {
    Set<CharSet> sets = Collections.newSetFromMap(new IdentityHashMap<>());
    Trees.walk(root, node -> addSetOf(node, sets));
    starts = starts(sets, spend);
    columns = new int[starts.length];
    int count = separate(sets, spend);
    examples = new int[count];
    neighbours = new Neighbour[count + 2];
    boolean words = sets.stream().anyMatch(set -> set.rangeCount() > LATIN_1 && isWord(set));
    for (int i = 0; i < starts.length; i++) {
      examples[columns[i]] = starts[i];
    }
    for (int column = 0; column < count; column++) {
      boolean matters = words || (examples[column] == '\n' && sets.contains(CharSet.NEWLINE));
      neighbours[column] = matters ? Neighbour.of(examples[column]) : Neighbour.OTHER;
    }
    neighbours[count] = Neighbour.EDGE;
    neighbours[count + 1] = Neighbour.CUT;
    direct = tabulate(LATIN_1);
  }

  private int[] tabulate(int length) {
    int[] table = new int[length];
    for (int i = 0; i < starts.length && starts[i] < length; i++) {
      int end = i + 1 < starts.length ? Math.min(starts[i + 1], length) : length;
      Arrays.fill(table, starts[i], end, columns[i]);
    }
    return table;
  }

  private static boolean isWord(CharSet set) {
    return set.equals(NamedClasses.WORD);
  }

  private static void addSetOf(Node node, Set<CharSet> sets) {
    if (node instanceof Chars chars) {
      sets.add(chars.set());
    } else if (node == Anchor.LINE_START || node == Anchor.LINE_END) {
      sets.add(CharSet.NEWLINE);
    } else if (node instanceof Anchor anchor && anchor.concernsWords()) {
      sets.add(NamedClasses.WORD);
    }
  }

  private static int[] starts(Set<CharSet> sets, LongConsumer spend) {
    int ranges = sets.stream().mapToInt(CharSet::rangeCount).sum();
    spend.accept((long) ranges * STEPS_PER_RANGE);
    int[] bounds = new int[2 * ranges + 1];
    int count = 1;
    for (CharSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        bounds[count++] = set.rangeStart(range);
        bounds[count++] = set.rangeEnd(range) % CharSet.LIMIT;
      }
    }
    return Dfa.sortedDistinct(bounds, count);
  }

  /** Splits the columns until each set is made of whole ones, and returns how many there are. */
  private int separate(Set<CharSet> sets, LongConsumer spend) {
    int count = 1;
    int[] sizes = new int[starts.length];
    int[] inside = new int[starts.length];
    int[] successors = new int[starts.length];
    sizes[0] = starts.length;
    for (CharSet set : sets) {
      int[] members = membersOf(set);
      spend.accept((long) members.length * STEPS_PER_RANGE);
      for (int member : members) {
        inside[columns[member]]++;
      }
      for (int member : members) {
        int old = columns[member];
        if (inside[old] > 0) {
          successors[old] = inside[old] == sizes[old] ? old : count++;
          sizes[old] -= inside[old];
          sizes[successors[old]] += inside[old];
          inside[old] = 0;
        }
        columns[member] = successors[old];
      }
    }
    return count;
  }

  /** The indexes of the starts that are in a set. */
  private int[] membersOf(CharSet set) {
    IntStream.Builder members = IntStream.builder();
    int i = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      if (starts[i] != set.rangeStart(range)) {
        boolean adjacent = starts[i + 1] == set.rangeStart(range);
        i = adjacent ? i + 1 : Arrays.binarySearch(starts, i, starts.length, set.rangeStart(range));
      }
      for (; i < starts.length && starts[i] < set.rangeEnd(range); i++) {
        members.add(i);
      }
    }
    return members.build().toArray();
  }

  int columnCount() {
    return neighbours.length;
  }

  int column(int codePoint) {
    return codePoint < direct.length ? direct[codePoint] : search(codePoint);
  }

  private int search(int codePoint) {
    if (codePoint < Character.MIN_SURROGATE && ++searches > codePoint / ENTRIES_PER_SEARCH) {
      direct = tabulate((codePoint | (LATIN_1 - 1)) + 1);
      searches = 0;
    }
    int found = Arrays.binarySearch(starts, codePoint);
    return columns[found < 0 ? ~found - 1 : found];
  }

  /** The column of what follows a position. */
  int rightOf(Subject subject, int position) {
    return position == subject.text.length()
        ? examples.length + (subject.notEol ? 1 : 0)
        : column(subject.codePointAt(position));
  }

  /** The column of what precedes a position. */
  int leftOf(Subject subject, int position) {
    return position == subject.begin
        ? examples.length + (subject.notBol ? 1 : 0)
        : column(subject.codePointBefore(position));
  }

  boolean contains(CharSet set, int column) {
    return column < examples.length && set.contains(examples[column]);
  }

  /** What a column is to the pattern's anchors; differences that none can see are left out. */
  Neighbour neighbour(int column) {
    return neighbours[column];
  }
}
