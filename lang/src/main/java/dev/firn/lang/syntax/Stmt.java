package dev.firn.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ColdC statement. */
public sealed interface Stmt extends Construct {
  /** The line, from 1, on which the statement starts. */
  @Override
  int line();

  /** A comment. It is a statement, so it can be the whole body of an {@code if}. */
  record Comment(int line) implements Stmt {}

  /** A lone semicolon. */
  record Empty(int line) implements Stmt {}

  /** {@code value;}. */
  record Expression(int line, Expr value) implements Stmt {}

  /** Statements in braces. */
  record Block(int line, List<Stmt> statements) implements Stmt {}

  /** {@code if (condition) whenTrue else whenFalse}. */
  record If(int line, Expr condition, Stmt whenTrue, @Nullable Stmt whenFalse) implements Stmt {}

  /** {@code for variable in source body}. */
  record For(int line, String variable, LoopSource source, Stmt body) implements Stmt {}

  /** {@code while (condition) body}. */
  record While(int line, Expr condition, Stmt body) implements Stmt {}

  /** {@code switch (subject)} with its cases in source order, defaults wherever they stood. */
  record Switch(int line, Expr subject, List<Case> cases) implements Stmt {}

  /** {@code break;}. */
  record Break(int line) implements Stmt {}

  /** {@code continue;}. */
  record Continue(int line) implements Stmt {}

  /** {@code return value;} or {@code return;}. */
  record Return(int line, @Nullable Expr value) implements Stmt {}

  /** {@code catch codes body with handler}. No codes stands for {@code any}. */
  record Catch(int line, List<String> codes, Stmt body, @Nullable Stmt handler) implements Stmt {}

  /** One arm of a switch. No labels stands for {@code default}. */
  record Case(int line, List<Label> labels, List<Stmt> body) implements Construct {}

  /** One value of a case, or the range from {@code value} to {@code upTo}. */
  record Label(Expr value, @Nullable Expr upTo) {}
}
