package dev.firn.processor;

import java.util.Locale;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The Java types that stand for ColdC values in a declaration. */
enum ColdType {
  ANY("Value", "any"),
  INTEGER("Int", "integer"),
  FLOAT("Real", "float"),
  STRING("Text", "string"),
  SYMBOL("Symbol", "symbol"),
  ERROR("ErrorCode", "error"),
  OBJECT("Ref", "object"),
  LIST("ListValue", "list"),
  DICTIONARY("Dict", "dictionary"),
  BUFFER("Buffer", "buffer"),
  FROB("Frob", "frob"),
  LONG("Int", "integer"),
  DOUBLE("Real", "float"),
  BOOLEAN("Value", "any");

  private static final String PACKAGE = "dev.firn.db.value.";

  private final String valueClass;
  private final String word;

  ColdType(String valueClass, String word) {
    this.valueClass = valueClass;
    this.word = word;
  }

  /** The ColdC type that a Java type stands for, or null if it is none. */
  static @Nullable ColdType of(TypeMirror type) {
    return switch (type.getKind()) {
      case LONG -> LONG;
      case DOUBLE -> DOUBLE;
      case BOOLEAN -> BOOLEAN;
      case DECLARED -> ofClass(className(type));
      default -> null;
    };
  }

  static String className(TypeMirror declared) {
    return ((TypeElement) ((DeclaredType) declared).asElement()).getQualifiedName().toString();
  }

  private static @Nullable ColdType ofClass(String name) {
    for (ColdType type : values()) {
      if (name.equals(PACKAGE + type.valueClass)) {
        return type;
      }
    }
    return null;
  }

  /** The simple name of the class that an argument of this type must have. */
  String valueClass() {
    return valueClass;
  }

  /** What the reference calls it. */
  String word() {
    return word;
  }

  /** What an error message calls it. */
  String phrase() {
    return ("AEIOU".indexOf(word.toUpperCase(Locale.ROOT).charAt(0)) < 0 ? "a " : "an ") + word;
  }

  boolean isPrimitive() {
    return this == LONG || this == DOUBLE || this == BOOLEAN;
  }

  boolean takesAnyValue() {
    return this == ANY || this == BOOLEAN;
  }

  /** Code that gives the Java argument for a variable whose type has been checked. */
  String unwrap(String variable) {
    return switch (this) {
      case ANY -> variable;
      case BOOLEAN -> variable + ".isTrue()";
      case LONG, DOUBLE -> "((" + valueClass + ") " + variable + ").value()";
      default -> "(" + valueClass + ") " + variable;
    };
  }

  /** Code that makes the result of a call into a value within the limits. */
  String wrap(String call) {
    return switch (this) {
      case LONG, BOOLEAN -> "Int.of(" + call + ")";
      case DOUBLE -> "Real.of(" + call + ")";
      case INTEGER, FLOAT, SYMBOL, ERROR, OBJECT -> call;
      default -> "task.limits().check(" + call + ")";
    };
  }
}
