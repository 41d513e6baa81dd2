package dev.firn.builtins.string;

import dev.firn.builtins.sequence.Effort;
import dev.firn.db.object.Database;
import dev.firn.db.value.Caseless;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextSearch;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/**
 * {@code strfmt()}: one pass over a format, whose directives are {@code
 * %width.precision{filler}type}.
 */
final class Formatting {
  private static final Text ELLIPSIS = Text.of("...");

  private static final int USUAL_DECIMALS = 6;

  private final Database names;
  private final Limits limits;
  private final Text format;
  private final Value[] values;
  private final TextBuilder out = new TextBuilder(64);
  private int position;
  private int used;
  private long steps;

  private Formatting(Database names, Limits limits, Text format, Value[] values) {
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
    return new Formatting(names, limits, format, values).run();
  }

  private Text run() {
    for (int mark = nextMark(); mark >= 0; mark = nextMark()) {
      out.append(format, position, mark);
      position = mark + 1;
      if (take('%')) {
        out.appendCodePoint('%');
      } else {
        directive();
      }
    }
    return out.append(format, position, format.length()).build();
  }

  private int nextMark() {
    return TextSearch.indexOf(format, '%', position);
  }

  private void directive() {
    long width = number();
    long precision = take('.') ? number() : 0;
    Text filler = take('{') ? filler() : Words.SPACE;
    Value value = nextValue();
    if (position == format.length()) {
      throw new ColdError(ErrorCode.TYPE, "The format ends in the middle of a directive.");
    }
    int type = format.codePointAt(position++);
    Text text =
        switch (type) {
          case 'd', 'D' -> counted(Literals.text(value, names, limits));
          case 'l', 'L', 's', 'S', 'r', 'R', 'c', 'C' -> counted(shown(value, precision));
          case 'e' -> shortened(counted(shown(value, precision)), width);
          default ->
              throw new ColdError(
                  ErrorCode.ERROR,
                  "Unknown format type " + Character.toString(type) + "; want l, s, r, c, d or e.");
        };
    if (type <= 'Z' && width > 0 && text.length() > width) {
      text = text.slice(0, (int) width);
    }
    limits.checkText(width);
    limits.checkText(out.length() + Math.max(width, text.length()));
    align(text, (int) Math.max(width, text.length()) - text.length(), Caseless.fold(type), filler);
  }

  /** Text that is cut to a width takes time to make all the same. */
  private Text counted(Text text) {
    steps = Effort.check(limits, steps + text.length());
    return text;
  }

  private void align(Text text, int room, int type, Text filler) {
    if (room > 0) {
      Strings.requireFiller(filler);
    }
    switch (type) {
      case 'r' -> out.fill(filler, room).append(text);
      case 'c' ->
          out.fill(filler, room / 2).append(text).fill(filler, room / 2).fill(filler, room % 2);
      default -> out.append(text).fill(filler, room);
    }
  }

  private static Text shortened(Text text, long width) {
    if (width != 0 && width <= ELLIPSIS.length()) {
      throw new ColdError(ErrorCode.TYPE, "The width for %e is " + width + ", want 4 or more.");
    }
    return width == 0 || text.length() <= width
        ? text
        : text.slice(0, (int) width - ELLIPSIS.length()).concat(ELLIPSIS);
  }

  private Text shown(Value value, long precision) {
    if (!(value instanceof Real real)) {
      return Words.bare(value, names, limits);
    }
    limits.checkText(precision);
    return FixedPoint.of(real.value(), precision < 0 ? USUAL_DECIMALS : (int) precision);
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
      number = Math.min(number * 10 + format.codePointAt(position++) - '0', Integer.MAX_VALUE);
    }
    return number;
  }

  private Text filler() {
    TextBuilder filler = new TextBuilder(1);
    while (position < format.length() && !take('}')) {
      int c = format.codePointAt(position++);
      boolean escapes = c == '\\' && (peek() == '\\' || peek() == '}');
      filler.appendCodePoint(escapes ? format.codePointAt(position++) : c);
    }
    return filler.build();
  }

  private Value nextValue() {
    if (used == values.length) {
      throw new ColdError(
          ErrorCode.TYPE, "The format wants more values than the " + values.length + " given.");
    }
    return values[used++];
  }

  private int peek() {
    return position < format.length() ? format.codePointAt(position) : 0;
  }

  private boolean take(char wanted) {
    if (peek() != wanted) {
      return false;
    }
    position++;
    return true;
  }
}
