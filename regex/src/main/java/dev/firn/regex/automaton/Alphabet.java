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
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Sorts all code points into the few classes that a pattern can tell apart. They are the columns of
 * its automata's tables, followed by one for each kind of edge.
 */
final class Alphabet {
  static final int LATIN_1 = 256;

  private static final int STEPS_PER_RANGE = 20;

  /** The column of each of the first 256 code points. */
  final int[] latin1 = new int[LATIN_1];

  // All code points from one start up to the next share a column.
  private final int[] starts;
  private final int[] columns;
  private final int[] examples;
  private final Neighbour[] neighbours;

  Alphabet(Node root, Subject subject) {
    Set<CharSet> sets = Collections.newSetFromMap(new IdentityHashMap<>());
    Trees.walk(root, node -> addSetOf(node, sets));
    starts = starts(sets, subject);
    columns = new int[starts.length];
    int count = separate(sets, subject);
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
    Arrays.setAll(latin1, this::search);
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

  private static int[] starts(Set<CharSet> sets, Subject subject) {
    int ranges = sets.stream().mapToInt(CharSet::rangeCount).sum();
    subject.spend((long) ranges * STEPS_PER_RANGE);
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
  private int separate(Set<CharSet> sets, Subject subject) {
    int unused = 1;
    for (CharSet set : sets) {
      Map<Integer, Integer> inside = new HashMap<>();
      for (int range = 0; range < set.rangeCount(); range++) {
        int first = Arrays.binarySearch(starts, set.rangeStart(range));
        int i = first;
        for (; i < starts.length && starts[i] < set.rangeEnd(range); i++) {
          columns[i] = renumber(inside, columns[i], unused);
        }
        subject.spend((long) (i - first) * STEPS_PER_RANGE);
      }
      unused += inside.size();
    }
    Map<Integer, Integer> dense = new HashMap<>();
    Arrays.setAll(columns, i -> renumber(dense, columns[i], 0));
    return dense.size();
  }

  private static int renumber(Map<Integer, Integer> numbers, int old, int base) {
    int fresh = base + numbers.size();
    return numbers.computeIfAbsent(old, key -> fresh);
  }

  int columnCount() {
    return neighbours.length;
  }

  int column(int codePoint) {
    return codePoint < LATIN_1 ? latin1[codePoint] : search(codePoint);
  }

  private int search(int codePoint) {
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
