package dev.firn.processor;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes constants as Java source. */
final class JavaText {
  private JavaText() {}

  static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ') {
        out.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /** Java code for a ColdC literal as a parameter takes it, or null if it is not of that type. */
  static @Nullable String ofColdLiteral(String literal, ColdType wanted) {
    Constant constant = constant(literal);
    if (constant == null) {
      return null;
    }
    if (wanted == ColdType.BOOLEAN) {
      return constant.type() == ColdType.INTEGER ? String.valueOf(!literal.equals("0")) : null;
    }
    if (wanted != ColdType.ANY && !wanted.valueClass().equals(constant.type().valueClass())) {
      return null;
    }
    return switch (wanted) {
      case LONG -> literal + "L";
      case DOUBLE -> literal;
      default -> constant.code();
    };
  }

  private record Constant(ColdType type, String code) {}

  private static @Nullable Constant constant(String literal) {
    if (literal.matches("-?(0|[1-9][0-9]*)")) {
      return new Constant(ColdType.INTEGER, "Int.of(" + literal + "L)");
    }
    if (literal.matches("-?[0-9]+\\.[0-9]+")) {
      return new Constant(ColdType.FLOAT, "Real.of(" + literal + ")");
    }
    if (literal.matches("\"([^\"\\\\]|\\\\[\"\\\\])*\"")) {
      return new Constant(ColdType.STRING, "Text.of(" + literal + ")");
    }
    if (literal.matches("'\\w+")) {
      return new Constant(ColdType.SYMBOL, "Symbol.of(" + quote(literal.substring(1)) + ")");
    }
    if (literal.matches("#-?(0|[1-9][0-9]*)")) {
      return new Constant(ColdType.OBJECT, "Ref.of(" + literal.substring(1) + "L)");
    }
    return switch (literal) {
      case "[]" -> new Constant(ColdType.LIST, "ListValue.EMPTY");
      case "#[]" -> new Constant(ColdType.DICTIONARY, "Dict.EMPTY");
      case "`[]" -> new Constant(ColdType.BUFFER, "Buffer.EMPTY");
      default -> null;
    };
  }
}
