package dev.firn.db.value;

/** Writes values as ColdC source, and as people read them. */
public final class Literals {
  private static final int BRIEF = 60;

  private final TextBuilder out = new TextBuilder(50);
  private final Names names;
  private final Limits limits;

  /** Writing stops soon after the output is longer than this. */
  private final int room;

  private Literals(Names names, Limits limits, int room) {
    this.names = names;
    this.limits = limits;
    this.room = room;
  }

  /** What {@code toliteral()} gives. */
  public static String of(Value value, Names names) {
    return new Literals(names, Limits.DEFAULT, Integer.MAX_VALUE).write(value).build().toString();
  }

  /** The literal, or {@code ~limit} as soon as it is too long for a string or takes too long. */
  public static String of(Value value, Names names, Limits limits) {
    return text(value, names, limits).toString();
  }

  /** The same, as a string of ColdC's. */
  public static Text text(Value value, Names names, Limits limits) {
    TextBuilder literal = new Literals(names, limits, limits.maxText()).write(value);
    limits.checkText(literal.length());
    return literal.build();
  }

  /** The start of the literal, for messages. */
  public static String brief(Value value, Names names) {
    Text literal = new Literals(names, Limits.DEFAULT, BRIEF).write(value).build();
    return literal.length() <= BRIEF ? literal.toString() : literal.slice(0, BRIEF) + "...";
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
      int small = c | 0x20;
      if (c != '_' && (small < 'a' || small > 'z') && (c < '0' || c > '9')) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private TextBuilder write(Value value) {
    if (value instanceof Int integer) {
      return out.append(Text.of(integer.value()));
    } else if (value instanceof Text text) {
      return string(text);
    } else if (value instanceof Symbol symbol) {
      return name('\'', symbol.name(), symbol.text());
    } else if (value instanceof ListValue list) {
      return list(list);
    } else if (value instanceof Ref ref) {
      return object(ref.id());
    } else if (value instanceof Dict dict) {
      return dictionary(dict);
    } else if (value instanceof Real real) {
      return out.append(Text.of(Floats.literal(real.value())));
    } else if (value instanceof ErrorCode code) {
      return name('~', code.name(), Text.of(code.name()));
    }
    return value instanceof Buffer buffer ? buffer(buffer) : frob((Frob) value);
  }

  /** Whether an element is to be written; if so, after the separator that it needs. */
  private boolean goesOn(int index, int size) {
    if (index == size || out.length() > room) {
      return false;
    }
    if (index > 0) {
      limits.checkTime();
      out.append(',').append(' ');
    }
    return true;
  }

  /** A backslash is doubled only where it could be read as an escape. */
  private TextBuilder string(Text whole) {
    Text text = whole.length() > room ? whole.slice(0, room + 1) : whole;
    out.append('"');
    int done = 0;
    if (TextSearch.indexOf(text, '"', 0) >= 0 || TextSearch.indexOf(text, '\\', 0) >= 0) {
      for (int i = 0; i < text.length(); i++) {
        int c = text.at(i);
        int next = i + 1 < text.length() ? text.at(i + 1) : '"';
        if (c == '"' || (c == '\\' && (next == '\\' || next == '"'))) {
          limits.checkTime();
          out.append(text, done, i).append('\\');
          done = i;
        }
      }
    }
    return out.append(text, done, text.length()).append('"');
  }

  private TextBuilder object(long id) {
    Symbol name = names.nameOf(id);
    return name == null ? out.append('#').append(Text.of(id)) : out.append('$').append(name.text());
  }

  private TextBuilder name(char sigil, String name, Text text) {
    out.append(sigil);
    return isIdentifier(name) ? out.append(text) : string(text);
  }

  private TextBuilder list(ListValue list) {
    out.append('[');
    for (int i = 0; goesOn(i, list.size()); i++) {
      write(list.get(i));
    }
    return out.append(']');
  }

  private TextBuilder dictionary(Dict dict) {
    out.append('#').append('[');
    for (int i = 0; goesOn(i, dict.size()); i++) {
      out.append('[');
      write(dict.keyAt(i)).append(',').append(' ');
      write(dict.valueAt(i)).append(']');
    }
    return out.append(']');
  }

  private TextBuilder buffer(Buffer buffer) {
    out.append('`').append('[');
    for (int i = 0; goesOn(i, buffer.length()); i++) {
      out.append(Text.of(buffer.get(i)));
    }
    return out.append(']');
  }

  private TextBuilder frob(Frob frob) {
    out.append('<');
    write(frob.frobClass()).append(',').append(' ');
    write(frob.representation());
    Symbol handler = frob.handler();
    if (handler != null) {
      out.append(',').append(' ');
      write(handler);
    }
    return out.append('>');
  }
}
