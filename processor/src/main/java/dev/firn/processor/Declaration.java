package dev.firn.processor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * One name of a builtin, with its arguments in one order. A function that swaps its arguments is
 * two declarations, one for each dialect.
 *
 * @param swapped whether ColdC gives the first two arguments in the other order than Java takes
 * @param dialect the only dialect that has it, or null for both
 */
record Declaration(
    String name,
    String help,
    Signature signature,
    boolean swapped,
    @Nullable String dialect,
    boolean boundToSys) {

  /** A builtin with a rest argument gets adapters for up to this many values in the rest. */
  private static final int DIRECT_REST = 5;

  /**
   * A ColdC argument.
   *
   * @param literal the ColdC text of its default, if it has one
   * @param fallback Java code for its value when it is left out, or null if it is required
   */
  record Argument(
      String name, ColdType type, @Nullable String literal, @Nullable String fallback) {}

  /**
   * What the Java method takes and gives.
   *
   * @param injected Java code for each leading parameter
   * @param rest the name of the parameter that takes the remaining arguments, if any
   */
  record Signature(
      ExecutableElement method,
      List<String> injected,
      List<Argument> arguments,
      @Nullable String rest,
      ColdType result) {

    boolean usesTask() {
      return injected.stream().anyMatch(code -> code.contains("(Task) task"));
    }

    /** Whether compiled code can take the result as a long. */
    boolean givesInteger() {
      return (result == ColdType.LONG || result == ColdType.BOOLEAN) && !usesTask();
    }

    int required() {
      return (int) arguments.stream().filter(argument -> argument.fallback() == null).count();
    }
  }

  TypeElement owner() {
    return (TypeElement) Objects.requireNonNull(signature.method().getEnclosingElement());
  }

  boolean isNative() {
    return name.contains(".");
  }

  /** The name as code calls it. */
  String shownName() {
    return isNative() ? "$" + name : name;
  }

  String adapterName() {
    return (isNative() ? "native_" : "function_")
        + name.replace('.', '_')
        + (swapped ? "_swapped" : "");
  }

  /** The most arguments for which there is an adapter without an array. */
  int mostDirect() {
    return signature.arguments().size() + (signature.rest() == null ? 0 : DIRECT_REST);
  }

  /** The arguments in the order in which ColdC code gives them. */
  List<Argument> coldArguments() {
    List<Argument> arguments = new ArrayList<>(signature.arguments());
    if (swapped) {
      Collections.swap(arguments, 0, 1);
    }
    return arguments;
  }

  /** A bit for each argument that the method takes as a long, the first lowest. */
  int integerArguments() {
    List<Argument> arguments = coldArguments();
    int bits = 0;
    for (int i = 0; i < arguments.size(); i++) {
      bits |= arguments.get(i).type() == ColdType.LONG ? 1 << i : 0;
    }
    return bits;
  }

  /** How it is called, as the reference shows it. */
  String usage() {
    StringBuilder text = new StringBuilder();
    int open = 0;
    for (Argument argument : coldArguments()) {
      String separator = text.isEmpty() ? "" : ", ";
      if (argument.fallback() != null) {
        text.append('[');
        open++;
      }
      text.append(separator);
      if (!argument.type().takesAnyValue() && !argument.type().word().equals(argument.name())) {
        text.append(argument.type().word()).append(' ');
      }
      text.append(argument.name());
      if (argument.literal() != null) {
        text.append(" = ").append(argument.literal());
      }
    }
    if (signature.rest() != null) {
      text.append(text.isEmpty() ? "@" : ", @").append(signature.rest());
    }
    return shownName() + "(" + text + "]".repeat(open) + ")";
  }
}
