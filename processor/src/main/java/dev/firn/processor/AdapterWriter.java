package dev.firn.processor;

import static dev.firn.processor.JavaText.quote;
import static java.util.stream.Collectors.joining;

import dev.firn.processor.Declaration.Argument;
import dev.firn.processor.Declaration.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;

/**
 * Writes the adapters for the builtins of one class. An adapter is only type tests and one call, so
 * that the JVM inlines it into compiled ColdC, where the tests often fold away.
 */
final class AdapterWriter {
  private final StringBuilder out = new StringBuilder();

  /** The name of the field that holds each default value, by the code that makes it. */
  private final Map<String, String> constants = new LinkedHashMap<>();

  private AdapterWriter() {}

  static String className(TypeElement owner) {
    return owner.getQualifiedName() + "Adapters";
  }

  /** The source of the class, whose {@code call} takes a position in the list of declarations. */
  static String source(TypeElement owner, List<Declaration> declarations) {
    AdapterWriter writer = new AdapterWriter();
    writer.dispatcher(declarations);
    for (Declaration declaration : declarations) {
      writer.arrayAdapter(declaration);
      for (int n = declaration.signature().required(); n <= declaration.mostDirect(); n++) {
        writer.directAdapter(declaration, n);
      }
    }
    writer.constants.forEach(
        (code, field) ->
            writer.line(
                "  private static final %s %s = %s;",
                code.substring(0, code.indexOf('.')), field, code));
    return """
        package %s;

        import dev.firn.db.value.*;
        import dev.firn.lang.function.Arguments;
        import dev.firn.lang.function.Caller;
        import dev.firn.lang.task.Task;

        /** Generated from the declarations in {@link %2$s}. */
        public final class %2$sAdapters {
          private %2$sAdapters() {}

        %3$s}
        """
        .formatted(owner.getEnclosingElement(), owner.getSimpleName(), writer.out);
  }

  private void dispatcher(List<Declaration> declarations) {
    line("  public static Value call(int member, Caller task, Value[] args) {");
    line("    switch (member) {");
    for (int i = 0; i < declarations.size(); i++) {
      line("      case %s: return %s_array(task, args);", i, declarations.get(i).adapterName());
    }
    line("      default: throw new AssertionError(member);");
    line("    }");
    line("  }\n");
  }

  private void arrayAdapter(Declaration declaration) {
    Signature signature = declaration.signature();
    int fixed = signature.arguments().size();
    line("  private static Value %s_array(Caller task, Value[] args) {", declaration.adapterName());
    for (int n = signature.required(); n <= fixed; n++) {
      line(
          "    if (args.length == %s) return %s(task%s);",
          n, declaration.adapterName(), each(n, i -> ", args[" + i + "]"));
    }
    String wrongCount =
        "throw Arguments.wrongCount(%s, args.length, %s, %s);"
            .formatted(
                quote(declaration.usage()),
                signature.required(),
                signature.rest() == null ? fixed : "Arguments.UNBOUNDED");
    if (signature.rest() == null) {
      line("    %s", wrongCount);
    } else {
      line("    if (args.length < %s) %s", fixed, wrongCount);
      String rest = "java.util.Arrays.copyOfRange(args, " + fixed + ", args.length)";
      String call =
          checkedCall(
              declaration, fixed, i -> "args[" + i + "]", List.of(fixed == 0 ? "args" : rest));
      line("    return %s;", signature.result().wrap(call));
    }
    line("  }\n");
  }

  private void directAdapter(Declaration declaration, int count) {
    Signature signature = declaration.signature();
    String name = declaration.adapterName();
    String parameters = each(count, i -> ", Value a" + i);
    line("  public static Value %s(Caller task%s) {", name, parameters);
    if (signature.givesInteger()) {
      line("    return Int.of(%s_unboxed(task%s));", name, each(count, i -> ", a" + i));
      line("  }\n");
      line("  public static long %s_unboxed(Caller task%s) {", name, parameters);
    }
    int fixed = Math.min(count, signature.arguments().size());
    List<String> rest = IntStream.range(fixed, count).mapToObj(i -> "a" + i).toList();
    String call = checkedCall(declaration, fixed, i -> "a" + i, rest);
    if (signature.givesInteger()) {
      line("    return %s%s;", call, signature.result() == ColdType.BOOLEAN ? " ? 1 : 0" : "");
    } else {
      line("    return %s;", signature.result().wrap(call));
    }
    line("  }\n");
  }

  /** Writes the type tests, and gives the code of the call. */
  private String checkedCall(
      Declaration declaration, int given, IntFunction<String> variable, List<String> rest) {
    List<String> passed = new ArrayList<>();
    List<Argument> arguments = declaration.coldArguments();
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      if (i < given) {
        typeTest(declaration, argument, i + 1, variable.apply(i));
        passed.add(argument.type().unwrap(variable.apply(i)));
      } else {
        passed.add(fallback(argument));
      }
    }
    if (declaration.swapped()) {
      Collections.swap(passed, 0, 1);
    }
    Signature signature = declaration.signature();
    passed.addAll(0, signature.injected());
    passed.addAll(rest);
    return "%s.%s(%s)"
        .formatted(
            declaration.owner().getQualifiedName(),
            signature.method().getSimpleName(),
            String.join(", ", passed));
  }

  private void typeTest(Declaration declaration, Argument argument, int position, String variable) {
    if (!argument.type().takesAnyValue()) {
      String subject = "argument " + position + " of " + declaration.shownName() + "()";
      line("    if (!(%s instanceof %s))", variable, argument.type().valueClass());
      line(
          "      throw Arguments.wrongType(task, %s, %s, %s);",
          quote(subject), variable, quote(argument.type().phrase()));
    }
  }

  private String fallback(Argument argument) {
    String code = String.valueOf(argument.fallback());
    if (argument.literal() == null || argument.type().isPrimitive()) {
      return code;
    }
    return constants.computeIfAbsent(code, unused -> "DEFAULT_" + constants.size());
  }

  private static String each(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(joining());
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would be this module's only dependency.
  private void line(String format, Object... values) {
    out.append(String.format(format, values)).append('\n');
  }
}
