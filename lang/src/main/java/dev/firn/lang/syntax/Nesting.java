package dev.firn.lang.syntax;

/**
 * Bounds the height of the tree being parsed, so that whatever recurses on it has stack enough.
 *
 * <p>Counting the parser's own recursion would not do: a loop reads {@code a + b + c}, and each
 * turn of it pushes all that came before one level down.
 */
final class Nesting {
  /** How far the parser may recurse, which takes several Java frames a level. */
  static final int MAX_DEPTH = 500;

  private static final int MAX_HEIGHT = 1000;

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

  /** Whether a statement could start here, and another inside it. */
  boolean hasRoom() {
    return depth + 2 < MAX_DEPTH;
  }

  void check(Token next) {
    if (depth > MAX_DEPTH || deepest > MAX_HEIGHT) {
      deepest = depth;
      throw new SyntaxError(
          next,
          depth > MAX_DEPTH
              ? "code is nested more than " + MAX_DEPTH + " deep"
              : "operators are nested more than " + MAX_HEIGHT + " deep; split the expression");
    }
  }
}
