package dev.firn.lang.syntax;

/**
 * Bounds the height of the tree being parsed, so that whatever recurses on it has stack enough.
 *
 * <p>Counting the parser's own recursion would not do: a loop reads {@code a + b + c}, and each
 * turn of it pushes all that came before one level down.
 */
final class Nesting {
  private int depth;
  private int deepest;

  /** Goes down into a subtree. The result is for the {@link #leave} that must follow. */
  int enter() {
    int outer = deepest;
    depth++;
    deepest = depth;
    return outer;
  }

  void leave(int outer) {
    depth--;
    deepest = Math.max(deepest, outer);
  }

  /** Notes that the subtree read since {@link #enter} gets a new root. */
  void wrap() {
    deepest++;
  }

  void check(int line) {
    if (deepest > Parser.MAX_NESTING) {
      deepest = depth;
      throw new SyntaxError(line, "code is nested more than " + Parser.MAX_NESTING + " deep");
    }
  }
}
