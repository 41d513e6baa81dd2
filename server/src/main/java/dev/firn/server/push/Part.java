package dev.firn.server.push;

import dev.firn.db.value.Symbol;
import dev.firn.lang.textdump.DirectiveText;

/**
 * What the merge treats as one: an object's parents, one of its methods or one of its values.
 *
 * @param definer of a variable that the object inherits, as {@code $name} or {@code #number}; empty
 *     for one that it declares, and for the other kinds
 */
record Part(Kind kind, String definer, String name) {
  static final Part PARENTS = new Part(Kind.PARENTS, "", "");

  enum Kind {
    PARENTS,
    VARIABLE,
    METHOD
  }

  static Part method(Symbol name) {
    return new Part(Kind.METHOD, "", name.name());
  }

  static Part variable(String object, String definer, Symbol name) {
    return new Part(Kind.VARIABLE, definer.equals(object) ? "" : definer, name.name());
  }

  /** The part that has this {@link #key}. */
  static Part ofKey(String key) {
    if (key.startsWith(".")) {
      return new Part(Kind.METHOD, "", key.substring(1));
    }
    int colon = key.indexOf(':');
    return colon < 0
        ? PARENTS
        : new Part(Kind.VARIABLE, key.substring(0, colon), key.substring(colon + 1));
  }

  /** How it is stored and sent. */
  String key() {
    return switch (kind) {
      case PARENTS -> "parents";
      case VARIABLE -> definer + ":" + name;
      case METHOD -> "." + name;
    };
  }

  Symbol symbol() {
    return Symbol.of(name);
  }

  boolean isMethod() {
    return kind == Kind.METHOD;
  }

  boolean isVariable() {
    return kind == Kind.VARIABLE;
  }

  boolean isDeclaration() {
    return isVariable() && definer.isEmpty();
  }

  /** Its name in messages. */
  String on(String object) {
    return switch (kind) {
      case PARENTS -> "the parents of " + object;
      case VARIABLE -> "the variable " + name + " of " + object;
      case METHOD -> object + DirectiveText.call(symbol());
    };
  }

  /** The directive that gives an object this part with a text. */
  String directive(String object, String text) {
    return switch (kind) {
      case PARENTS -> "object " + object + (text.isEmpty() ? "" : ": " + text) + ";";
      case VARIABLE ->
          "var %s %s = %s;"
              .formatted(isDeclaration() ? object : definer, DirectiveText.name(symbol()), text);
      case METHOD -> text;
    };
  }
}
