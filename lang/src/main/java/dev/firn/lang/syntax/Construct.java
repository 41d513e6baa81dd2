package dev.firn.lang.syntax;

/** Any part of a method's tree. */
public sealed interface Construct permits Expr, Stmt, Stmt.Case, MethodSyntax.Declaration {
  /** Its line, from 1. A {@link ParsedSource} knows its columns too. */
  int line();
}
