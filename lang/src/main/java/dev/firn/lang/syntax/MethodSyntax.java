package dev.firn.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed method.
 *
 * @param rest the parameter that takes the remaining arguments as a list
 */
public record MethodSyntax(
    boolean disallowOverrides,
    List<Declaration> params,
    @Nullable Declaration rest,
    List<Declaration> vars,
    List<Stmt> body) {

  /** A name in an {@code arg} or {@code var} line. */
  public record Declaration(int line, String name) {}
}
