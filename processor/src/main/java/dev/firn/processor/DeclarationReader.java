package dev.firn.processor;

import dev.firn.processor.Declaration.Argument;
import dev.firn.processor.Declaration.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the declarations on one method, and refuses those that break the rules. */
final class DeclarationReader {
  static final String FUNCTION = "dev.firn.lang.function.Function";
  static final String NATIVE = "dev.firn.lang.function.Native";
  static final String DEFAULT = "dev.firn.lang.function.Default";
  static final String SEVERAL = ".Several";
  private static final String NULLABLE = "org.jspecify.annotations.Nullable";
  private static final String IDENTIFIER = "[a-z_][a-z0-9_]*";

  private DeclarationReader() {}

  static List<Declaration> read(ExecutableElement method) throws BadDeclaration {
    Signature signature = signature(method);
    List<Declaration> declarations = new ArrayList<>();
    boolean swaps = false;
    String sameAs = "";
    for (AnnotationMirror function : annotations(method, FUNCTION)) {
      String name = text(function, "name");
      String help = text(function, "help");
      require(name.matches(IDENTIFIER), method, "a function needs a name such as dict_add");
      require(!help.isBlank(), method, name + " needs help text");
      boolean bound = text(function, "boundToSys").equals("true");
      if (bound) {
        help += " Starts bound to $sys.";
      }
      if (text(function, "swapsInGenesis").equals("true")) {
        require(signature.required() >= 2, method, "swapping needs two required arguments");
        swaps = true;
        declarations.add(new Declaration(name, help, signature, false, "CLASSIC", bound));
        declarations.add(new Declaration(name, help, signature, true, "GENESIS", bound));
      } else {
        declarations.add(new Declaration(name, help, signature, false, null, bound));
      }
      sameAs = "As " + name + "().";
    }
    for (AnnotationMirror nativeMethod : annotations(method, NATIVE)) {
      String name = text(nativeMethod, "name");
      String help = text(nativeMethod, "help").isBlank() ? sameAs : text(nativeMethod, "help");
      require(
          name.matches(IDENTIFIER + "\\." + IDENTIFIER),
          method,
          "a native method needs a name such as string.length");
      require(!help.isBlank(), method, name + " needs help text");
      declarations.add(new Declaration(name, help, signature, swaps, null, false));
    }
    return declarations;
  }

  private static Signature signature(ExecutableElement method) throws BadDeclaration {
    require(
        method.getModifiers().contains(Modifier.STATIC)
            && !method.getModifiers().contains(Modifier.PRIVATE),
        method,
        "a builtin must be static and not private");
    require(
        ((TypeElement) Objects.requireNonNull(method.getEnclosingElement())).getNestingKind()
            == NestingKind.TOP_LEVEL,
        method,
        "a builtin must stand in a top-level class");
    require(method.getThrownTypes().isEmpty(), method, "a builtin throws only ColdError");
    ColdType result = ColdType.of(method.getReturnType());
    if (result == null) {
      throw new BadDeclaration(method, "a builtin must return a Value, long, double or boolean");
    }
    List<? extends VariableElement> parameters = method.getParameters();
    String rest = null;
    if (method.isVarArgs()) {
      VariableElement last = parameters.get(parameters.size() - 1);
      TypeMirror element = ((ArrayType) last.asType()).getComponentType();
      require(ColdType.of(element) == ColdType.ANY, last, "the rest must be Value...");
      rest = coldName(last);
      parameters = parameters.subList(0, parameters.size() - 1);
    }
    List<String> injected = new ArrayList<>();
    List<Argument> arguments = new ArrayList<>();
    boolean optional = false;
    for (VariableElement parameter : parameters) {
      ColdType type = ColdType.of(parameter.asType());
      if (type == null) {
        injected.add(injection(parameter));
        require(arguments.isEmpty(), parameter, "injected parameters must come first");
      } else {
        Argument argument = argument(parameter, type);
        require(
            !optional || argument.fallback() != null,
            parameter,
            "a required argument cannot follow an optional one");
        optional = argument.fallback() != null;
        arguments.add(argument);
      }
    }
    return new Signature(method, injected, arguments, rest, result);
  }

  private static String injection(VariableElement parameter) throws BadDeclaration {
    TypeMirror type = parameter.asType();
    require(
        type.getKind() == TypeKind.DECLARED && !ColdType.className(type).startsWith("java.lang."),
        parameter,
        type + " is no ColdC type; want a Value, long, double or boolean");
    String name = ColdType.className(type);
    return switch (name) {
      case "dev.firn.lang.task.Task" -> "(Task) task";
      case "dev.firn.db.object.Database" -> "task.database()";
      case "dev.firn.db.value.Limits" -> "task.limits()";
      default -> "((Task) task).service(" + name + ".class)";
    };
  }

  private static Argument argument(VariableElement parameter, ColdType type) throws BadDeclaration {
    String name = coldName(parameter);
    List<AnnotationMirror> defaults = annotations(parameter, DEFAULT);
    if (!defaults.isEmpty()) {
      String literal = text(defaults.get(0), "value");
      String code = JavaText.ofColdLiteral(literal, type);
      require(code != null, parameter, "the default " + literal + " is not " + type.phrase());
      return new Argument(name, type, literal, code);
    }
    boolean nullable =
        parameter.asType().getAnnotationMirrors().stream().anyMatch(mark -> is(mark, NULLABLE));
    require(!nullable || !type.isPrimitive(), parameter, "a primitive needs @Default");
    return new Argument(name, type, null, nullable ? "null" : null);
  }

  private static String coldName(VariableElement parameter) {
    return parameter
        .getSimpleName()
        .toString()
        .replaceAll("(?=[A-Z])", "_")
        .toLowerCase(Locale.ROOT);
  }

  /** The annotations of one type on an element, also when they are repeated. */
  private static List<AnnotationMirror> annotations(Element element, String type) {
    List<AnnotationMirror> found = new ArrayList<>();
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      if (is(annotation, type)) {
        found.add(annotation);
      } else if (is(annotation, type + SEVERAL)
          && attribute(annotation, "value") instanceof List<?> repeated) {
        for (Object each : repeated) {
          found.add((AnnotationMirror) ((AnnotationValue) each).getValue());
        }
      }
    }
    return found;
  }

  private static boolean is(AnnotationMirror annotation, String type) {
    return ColdType.className(annotation.getAnnotationType()).equals(type);
  }

  private static String text(AnnotationMirror annotation, String name) {
    Object value = attribute(annotation, name);
    return value == null ? "" : value.toString();
  }

  private static @Nullable Object attribute(AnnotationMirror annotation, String name) {
    for (var entry : annotation.getElementValues().entrySet()) {
      if (entry.getKey().getSimpleName().contentEquals(name)) {
        return entry.getValue().getValue();
      }
    }
    return null;
  }

  private static void require(boolean holds, Element where, String message) throws BadDeclaration {
    if (!holds) {
      throw new BadDeclaration(where, message);
    }
  }
}
