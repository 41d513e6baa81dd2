package dev.firn.builtins.string;

import dev.firn.db.object.Database;
import dev.firn.db.value.Caseless;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * {@code strfmt()}: one pass over a format, whose directives are {@code
 * %width.precision{filler}type}.
 */
final class Formatting {
  private static final String ELLIPSIS = "...";

  /** No double has more digits than this after its point. */
  private static final int MOST_DECIMALS = 1074;

  private static final int USUAL_DECIMALS = 6;

  private final Database names;
  private final Limits limits;
  private final String format;
  private final Value[] values;
  private final StringBuilder out = new StringBuilder(64);
  private long written;
  private int position;
  private int used;

  private Formatting(Database names, Limits limits, String format, Value[] values) {
    this.names = names;
    this.limits = limits;
    this.format = format;
    this.values = values;
  }

  @Function(
      name = "strfmt",
      help =
          "A format with a value in the place of each %width.precision{filler}type, of which only"
              + " the type is required: l or s aligns left, r right, c in the centre, d writes the"
              + " literal, and e shortens with an ellipsis. A capital type cuts to the width. A *"
              + " takes the width or precision from the values, and %% is a percent sign. With no"
              + " values the format is returned as it is.")
  static Text strfmt(Database names, Limits limits, Text format, Value... values) {
    return values.length == 0 ? format : format(names, limits, format, values);
  }

  @Native(
      name = "string.format",
      help = "As strfmt(), but it reads the format even with no values.")
  static Text format(Database names, Limits limits, Text format, Value... values) {
    return new Formatting(names, limits, format.toString(), values).run();
  }

  private Text run() {
    for (int mark = format.indexOf('%'); mark >= 0; mark = format.indexOf('%', position)) {
      out.append(format, position, mark);
      position = mark + 1;
      if (take('%')) {
        out.append('%');
      } else {
        directive();
      }
    }
    return Text.of(out.append(format, position, format.length()).toString());
  }

  private void directive() {
    long width = number();
    long precision = take('.') ? number() : 0;
    Text filler = take('{') ? filler() : Padding.SPACE;
    Value value = nextValue();
    if (position == format.length()) {
      throw new ColdError(ErrorCode.TYPE, "The format ends in the middle of a directive.");
    }
    int type = format.codePointAt(position++);
    Text text =
        switch (type) {
          case 'd', 'D' -> Text.of(Literals.of(value, names, limits));
          case 'l', 'L', 's', 'S', 'r', 'R', 'c', 'C' -> shown(value, precision);
          case 'e' -> shortened(shown(value, precision), width);
          default ->
              throw new ColdError(
                  ErrorCode.ERROR,
                  "Unknown format type " + Character.toString(type) + "; want l, s, r, c, d or e.");
        };
    if (Character.isUpperCase(type) && width > 0 && text.length() > width) {
      text = text.slice(0, (int) width);
    }
    limits.checkText(width);
    written += Math.max(width, text.length());
    limits.checkText(written);
    align(text, (int) Math.max(width, text.length()) - text.length(), Caseless.fold(type), filler);
  }

  private void align(Text text, int room, int type, Text filler) {
    if (room == 0) {
      out.append(text.toString());
    } else if (type == 'r') {
      out.append(Padding.of(filler, room).toString()).append(text.toString());
    } else if (type == 'c') {
      String half = Padding.of(filler, room / 2).toString();
      out.append(half).append(text.toString()).append(half);
      out.append(Padding.of(filler, room % 2).toString());
    } else {
      out.append(text.toString()).append(Padding.of(filler, room).toString());
    }
  }

  private static Text shortened(Text text, long width) {
    if (width != 0 && width <= ELLIPSIS.length()) {
      throw new ColdError(ErrorCode.TYPE, "The width for %e is " + width + ", want 4 or more.");
    }
    return width == 0 || text.length() <= width
        ? text
        : Text.of(text.slice(0, (int) width - ELLIPSIS.length()) + ELLIPSIS);
  }

  private Text shown(Value value, long precision) {
    if (!(value instanceof Real real)) {
      return Words.bare(value, names, limits);
    }
    limits.checkText(precision);
    return Text.of(fixedPoint(real.value(), precision < 0 ? USUAL_DECIMALS : (int) precision));
  }

  /** Rounds the exact binary value as C does; Java's formatter would round its shortest decimal. */
  private static String fixedPoint(double number, int decimals) {
    if (Double.isNaN(number)) {
      return "nan";
    }
    String sign = Math.copySign(1, number) < 0 ? "-" : "";
    if (Double.isInfinite(number)) {
      return sign + "inf";
    }
    int scale = Math.min(decimals, MOST_DECIMALS);
    BigDecimal rounded = new BigDecimal(Math.abs(number)).setScale(scale, RoundingMode.HALF_EVEN);
    return sign + rounded.toPlainString() + "0".repeat(decimals - scale);
  }

  private long number() {
    if (take('*')) {
      Value value = nextValue();
      if (value instanceof Int integer) {
        return integer.value();
      }
      throw Arguments.wrongType(names, "the value for * in the format", value, "an integer");
    }
    long number = 0;
    while (peek() >= '0' && peek() <= '9') {
      number = Math.min(number * 10 + format.charAt(position++) - '0', Integer.MAX_VALUE);
    }
    return number;
  }

  private Text filler() {
    StringBuilder filler = new StringBuilder();
    while (position < format.length() && !take('}')) {
      char c = format.charAt(position++);
      boolean escapes = c == '\\' && (peek() == '\\' || peek() == '}');
      filler.append(escapes ? format.charAt(position++) : c);
    }
    return Text.of(filler.toString());
  }

  private Value nextValue() {
    if (used == values.length) {
      throw new ColdError(
          ErrorCode.TYPE, "The format wants more values than the " + values.length + " given.");
    }
    return values[used++];
  }

  private char peek() {
    return position < format.length() ? format.charAt(position) : '\0';
  }

  private boolean take(char wanted) {
    if (peek() != wanted) {
      return false;
    }
    position++;
    return true;
  }
}
