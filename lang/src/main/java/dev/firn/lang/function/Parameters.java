package dev.firn.lang.function;

import dev.firn.lang.syntax.MethodSyntax;
import java.util.ArrayList;
import java.util.List;

/**
 * The parameters of a builtin or a method, in the order in which a call gives them.
 *
 * @param required how many of the first ones every call must give
 * @param hasRest whether the last one takes any number of arguments
 */
public record Parameters(List<String> names, int required, boolean hasRest) {
  /** What a method declares with {@code arg}. */
  public static Parameters of(MethodSyntax method) {
    List<String> names = new ArrayList<>();
    method.params().forEach(parameter -> names.add(parameter.name()));
    if (method.rest() != null) {
      names.add(method.rest().name());
    }
    return new Parameters(names, method.params().size(), method.rest() != null);
  }

  /** A method with these parameters, such as {@code tell(what, @rest)}. */
  public String signature(String method) {
    List<String> shown = new ArrayList<>(names);
    if (hasRest) {
      shown.add("@" + shown.remove(shown.size() - 1));
    }
    return method + "(" + String.join(", ", shown) + ")";
  }

  /** The most arguments that a call may give, which may be {@link Arguments#UNBOUNDED}. */
  public int most() {
    return hasRest ? Arguments.UNBOUNDED : names.size();
  }
}
