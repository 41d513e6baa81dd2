package dev.firn.lang.run;

/**
 * When methods move from the interpreter to JVM bytecode. Nothing but speed may depend on it.
 *
 * @param calls how often a method is interpreted first
 * @param rounds how many rounds of a loop are interpreted first
 * @param handOvers how often compiled code may meet the unforeseen before it is compiled anew
 * @param skipsUnreached whether code that has never run is left to the interpreter
 */
public record Tiering(int calls, int rounds, int handOvers, boolean skipsUnreached) {
  public static final Tiering DEFAULT = new Tiering(1000, 1000, 64, true);

  /** Never compiles. */
  public static final Tiering INTERPRETED =
      new Tiering(Integer.MAX_VALUE, Integer.MAX_VALUE, 1, true);

  /** Compiles all of every method before its first call. For tests. */
  public static final Tiering EAGER = new Tiering(0, 0, 1, false);

  /** Compiles on next to no evidence, so that its guesses often fail. For tests. */
  public static final Tiering HASTY = new Tiering(1, 1, 1, true);
}
