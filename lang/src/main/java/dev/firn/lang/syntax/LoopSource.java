package dev.firn.lang.syntax;

/** What a {@code for} statement or a comprehension runs over. */
public sealed interface LoopSource {
  /** {@code (collection)}. */
  record Elements(Expr collection) implements LoopSource {}

  /** {@code [from .. to]}, both ends included. */
  record Range(Expr from, Expr to) implements LoopSource {}
}
