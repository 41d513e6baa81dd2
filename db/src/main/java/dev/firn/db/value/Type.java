package dev.firn.db.value;

/** The kinds of ColdC value. */
public enum Type {
  INTEGER("integer", "an integer"),
  FLOAT("float", "a float"),
  STRING("string", "a string"),
  OBJNUM("objnum", "an object"),
  LIST("list", "a list"),
  SYMBOL("symbol", "a symbol"),
  ERROR("error", "an error code"),
  FROB("frob", "a frob"),
  DICTIONARY("dictionary", "a dictionary"),
  BUFFER("buffer", "a buffer");

  @SuppressWarnings("ImmutableEnumChecker") // A symbol is immutable.
  private final Symbol symbol;

  private final String phrase;

  Type(String name, String phrase) {
    this.symbol = Symbol.of(name);
    this.phrase = phrase;
  }

  /** What ColdC's {@code type()} answers. */
  public Symbol symbol() {
    return symbol;
  }

  /** The name with its article, for messages: "an integer". */
  public String phrase() {
    return phrase;
  }
}
