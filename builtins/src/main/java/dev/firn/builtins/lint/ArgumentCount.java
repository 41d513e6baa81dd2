package dev.firn.builtins.lint;

import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Parameters;
import dev.firn.lang.syntax.Expr;
import java.util.List;

/** How many arguments a call gives: so many, or with a splice, at least so many. */
record ArgumentCount(int plain, boolean hasSplice) {
  static ArgumentCount of(List<Expr> arguments) {
    int plain = (int) arguments.stream().filter(each -> !(each instanceof Expr.Splice)).count();
    return new ArgumentCount(plain, plain < arguments.size());
  }

  boolean fits(Parameters parameters) {
    return plain <= parameters.most() && (hasSplice || plain >= parameters.required());
  }

  String describe(String signature, Parameters parameters) {
    return Arguments.describeCount(signature, plain, parameters.required(), parameters.most());
  }
}
