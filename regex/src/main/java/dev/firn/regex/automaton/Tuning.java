package dev.firn.regex.automaton;

/**
 * When a matcher changes tactics. No setting changes an answer; the tests force each to an extreme
 * to show it.
 *
 * @param warmUp how many characters a pattern searches before it is worth building tables
 * @param patience how many steps a character may cost before dead ends are remembered
 * @param shortcuts whether to skip text with a {@link Prefilter}
 * @param cacheBytes how large one lazy automaton may grow before it starts afresh
 * @param hot how many characters a pattern searches before it is worth a class of its own
 * @param allowance how many steps a character may cost in that class before the engines take over
 */
public record Tuning(
    long warmUp, int patience, boolean shortcuts, int cacheBytes, long hot, int allowance) {
  public static final Tuning DEFAULT = new Tuning(1024, 4, true, 4 << 20, 1 << 16, 16);
}
