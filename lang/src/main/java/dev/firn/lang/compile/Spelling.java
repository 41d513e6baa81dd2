package dev.firn.lang.compile;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;

/** Guesses which function a misspelt name meant. */
final class Spelling {
  private Spelling() {}

  static String unknownFunction(String name, Builtins builtins) {
    String suggestion = "";
    int best = name.length() < 5 ? 2 : 3;
    for (Builtin function : builtins.functions()) {
      if (Math.abs(function.name().length() - name.length()) < best) {
        int distance = distance(name, function.name());
        if (distance < best) {
          best = distance;
          suggestion = "; did you mean " + function.name() + "()?";
        }
      }
    }
    return "unknown function " + name + "()" + suggestion;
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
