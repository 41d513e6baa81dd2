package dev.firn.lang.syntax;

import java.util.ArrayList;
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
  public record Declaration(int line, String name) implements Construct {}

  /** The parameters, the rest and the variables, in that order. */
  public List<Declaration> locals() {
    List<Declaration> locals = new ArrayList<>(params);
    if (rest != null) {
      locals.add(rest);
    }
    locals.addAll(vars);
    return locals;
  }
}
