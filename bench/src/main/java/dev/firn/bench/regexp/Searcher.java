package dev.firn.bench.regexp;

/**
 * One compiled pattern of some engine, with the texts in the form that the engine reads. The sums
 * are of the start and end of the match and of each group, -1 for one that took no part.
 */
interface Searcher {
  boolean matches(int text);

  long sumOfFirstMatch(int text);

  long sumOfEveryMatch(int text);
}
