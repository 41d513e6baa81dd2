package dev.firn.db.value;

/** Writes values as ColdC source, and as people read them. */
public final class Literals {
  private static final int BRIEF = 60;

  private final StringBuilder out = new StringBuilder();
  private final Names names;

  /** Writing stops soon after the output is longer than this. */
  private final long room;

  private Literals(Names names, long room) {
    this.names = names;
    this.room = room;
  }

  /** What {@code toliteral()} gives. */
  public static String of(Value value, Names names) {
    return new Literals(names, Long.MAX_VALUE).write(value).toString();
  }

  /** The literal, or {@code ~limit} as soon as it is sure to be too long for a string. */
  public static String of(Value value, Names names, Limits limits) {
    StringBuilder literal = new Literals(names, 2L * limits.maxText()).write(value);
    if (literal.length() > limits.maxText()) {
      limits.checkText(literal.codePointCount(0, literal.length()));
    }
    return literal.toString();
  }

  /** The start of the literal, for messages. */
  public static String brief(Value value, Names names) {
    StringBuilder literal = new Literals(names, BRIEF).write(value);
    if (literal.length() <= BRIEF) {
      return literal.toString();
    }
    boolean splitsPair = Character.isLowSurrogate(literal.charAt(BRIEF));
    return literal.substring(0, splitsPair ? BRIEF - 1 : BRIEF) + "...";
  }

  /** What {@code tostr()} gives. */
  public static String display(Value value, Names names) {
    return switch (value.type()) {
      case STRING -> value.toString();
      case INTEGER -> Long.toString(((Int) value).value());
      case FLOAT -> Floats.display(((Real) value).value());
      case OBJNUM -> of(value, names);
      case SYMBOL -> ((Symbol) value).name();
      case ERROR -> ((ErrorCode) value).name();
      case LIST -> "[list]";
      case DICTIONARY -> "#[dict]";
      case BUFFER -> "`[buffer]";
      case FROB -> ((Frob) value).handler() == null ? "<frob>" : "<instance>";
    };
  }

  /** Whether a symbol of this name is written without quotes: ASCII letters, digits and _. */
  public static boolean isIdentifier(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c >= 0x80 || !(c == '_' || Character.isLetterOrDigit(c))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private StringBuilder write(Value value) {
    return switch (value.type()) {
      case INTEGER -> out.append(((Int) value).value());
      case FLOAT -> out.append(Floats.literal(((Real) value).value()));
      case STRING -> string(value.toString());
      case OBJNUM -> object(((Ref) value).id());
      case SYMBOL -> name('\'', ((Symbol) value).name());
      case ERROR -> name('~', ((ErrorCode) value).name());
      case LIST -> list((ListValue) value);
      case DICTIONARY -> dictionary((Dict) value);
      case BUFFER -> buffer((Buffer) value);
      case FROB -> frob((Frob) value);
    };
  }

  private boolean hasRoom() {
    return out.length() <= room;
  }

  /** A backslash is doubled only where it could be read as an escape. */
  private StringBuilder string(String string) {
    out.append('"');
    for (int i = 0; i < string.length() && hasRoom(); i++) {
      char c = string.charAt(i);
      char next = i + 1 < string.length() ? string.charAt(i + 1) : '"';
      if (c == '"' || (c == '\\' && (next == '\\' || next == '"'))) {
        out.append('\\');
      }
      out.append(c);
    }
    return out.append('"');
  }

  private StringBuilder object(long id) {
    Symbol name = names.nameOf(id);
    return name == null ? out.append('#').append(id) : out.append('$').append(name.name());
  }

  private StringBuilder name(char sigil, String name) {
    out.append(sigil);
    return isIdentifier(name) ? out.append(name) : string(name);
  }

  private StringBuilder list(ListValue list) {
    out.append('[');
    for (int i = 0; i < list.size() && hasRoom(); i++) {
      out.append(i == 0 ? "" : ", ");
      write(list.get(i));
    }
    return out.append(']');
  }

  private StringBuilder dictionary(Dict dict) {
    out.append("#[");
    for (int i = 0; i < dict.size() && hasRoom(); i++) {
      out.append(i == 0 ? "[" : ", [");
      write(dict.keyAt(i)).append(", ");
      write(dict.valueAt(i)).append(']');
    }
    return out.append(']');
  }

  private StringBuilder buffer(Buffer buffer) {
    out.append("`[");
    for (int i = 0; i < buffer.length() && hasRoom(); i++) {
      out.append(i == 0 ? "" : ", ").append(buffer.get(i));
    }
    return out.append(']');
  }

  private StringBuilder frob(Frob frob) {
    out.append('<');
    write(frob.frobClass()).append(", ");
    write(frob.representation());
    Symbol handler = frob.handler();
    if (handler != null) {
      out.append(", ");
      write(handler);
    }
    return out.append('>');
  }
}
