package dev.firn.lang.syntax;

import org.jspecify.annotations.Nullable;

/** Guesses what a misspelt name meant. */
public final class NearestName {
  /** Longer texts are no names that someone typed, and would take long to compare. */
  private static final int LONGEST = 100;

  private NearestName() {}

  /** The first of the candidates that are fewest slips away, or null if none is near. */
  public static @Nullable String among(String name, Iterable<String> candidates) {
    if (name.length() > LONGEST) {
      return null;
    }
    String nearest = null;
    int best = name.length() < 5 ? 2 : 3;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < best) {
        int distance = distance(name, candidate);
        if (distance < best) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours between two words. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int least = Math.min(cost[i - 1][j], cost[i][j - 1]) + 1;
        least = Math.min(least, cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == b.charAt(j - 2)
                && a.charAt(i - 2) == b.charAt(j - 1);
        cost[i][j] = swapped ? Math.min(least, cost[i - 2][j - 2] + 1) : least;
      }
    }
    return cost[a.length()][b.length()];
  }
}
