package dev.firn.builtins.time;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** C's {@code strftime} in the C locale, with the GNU flags and widths, as in {@code %-d}. */
final class TimeFormat {
  private static final int LONGEST = 79;
  private static final String FLAGS = "-_0^#";
  private static final char NO_FLAG = ' ';

  private final String format;
  private final ZonedSecond zoned;
  private final LocalDateTime time;
  private int position;
  private char padFlag;
  private boolean capitals;
  private boolean otherCase;
  private int width;

  private TimeFormat(String format, ZonedSecond zoned) {
    this.format = format;
    this.zoned = zoned;
    this.time = zoned.local();
  }

  static String format(String format, ZonedSecond time) {
    return new TimeFormat(format, time).run();
  }

  private String run() {
    StringBuilder out = new StringBuilder();
    while (position < format.length()) {
      int c = format.codePointAt(position);
      if (c == '%') {
        out.append(directive());
      } else {
        out.appendCodePoint(c);
        position += Character.charCount(c);
      }
      if (out.codePointCount(0, out.length()) > LONGEST) {
        throw new ColdError(
            ErrorCode.RANGE, "The formatted time is over " + LONGEST + " characters long.");
      }
    }
    return out.toString();
  }

  private String directive() {
    int start = position++;
    readModifiers();
    String converted = conversion(peek());
    if (converted == null) {
      position = position < format.length() ? format.offsetByCodePoints(position, 1) : position;
      return word(format.substring(start, position));
    }
    position++;
    return converted;
  }

  private void readModifiers() {
    padFlag = NO_FLAG;
    capitals = false;
    otherCase = false;
    for (; FLAGS.indexOf(peek()) >= 0; position++) {
      switch (peek()) {
        case '^' -> capitals = true;
        case '#' -> otherCase = true;
        default -> padFlag = peek();
      }
    }
    for (width = 0; peek() >= '0' && peek() <= '9'; position++) {
      width = Math.min(width * 10 + peek() - '0', LONGEST + 1);
    }
    // These ask for a locale's own eras and digits, and the C locale has none.
    if (peek() == 'E' || peek() == 'O') {
      position++;
    }
  }

  private @Nullable String conversion(char type) {
    int weekday = time.getDayOfWeek().getValue();
    return switch (type) {
      case 'a' -> name(time.getDayOfWeek().name().substring(0, 3));
      case 'A' -> name(time.getDayOfWeek().name());
      case 'b', 'h' -> name(time.getMonth().name().substring(0, 3));
      case 'B' -> name(time.getMonth().name());
      case 'c' -> composite("%a %b %e %H:%M:%S %Y");
      case 'C' -> number(Math.floorDiv(time.getYear(), 100), 2, '0');
      case 'd' -> number(time.getDayOfMonth(), 2, '0');
      case 'D', 'x' -> composite("%m/%d/%y");
      case 'e' -> number(time.getDayOfMonth(), 2, ' ');
      case 'F' -> composite("%Y-%m-%d");
      case 'g' -> number(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100), 2, '0');
      case 'G' -> number(time.get(IsoFields.WEEK_BASED_YEAR), 1, '0');
      case 'H' -> number(time.getHour(), 2, '0');
      case 'I' -> number((time.getHour() + 11) % 12 + 1, 2, '0');
      case 'j' -> number(time.getDayOfYear(), 3, '0');
      case 'k' -> number(time.getHour(), 2, ' ');
      case 'l' -> number((time.getHour() + 11) % 12 + 1, 2, ' ');
      case 'm' -> number(time.getMonthValue(), 2, '0');
      case 'M' -> number(time.getMinute(), 2, '0');
      // A string cannot hold the line feed that %n stands for.
      case 'n' -> word(" ");
      case 'p' -> abbreviation(time.getHour() < 12 ? "AM" : "PM");
      case 'P' -> fill(time.getHour() < 12 ? "am" : "pm", width, padFlag == '0' ? '0' : ' ');
      case 'r' -> composite("%I:%M:%S %p");
      case 'R' -> composite("%H:%M");
      case 's' -> number(zoned.epochSecond(), 1, ' ');
      case 'S' -> number(time.getSecond(), 2, '0');
      case 't' -> word("\t");
      case 'T', 'X' -> composite("%H:%M:%S");
      case 'u' -> number(weekday, 1, '0');
      case 'U' -> number((time.getDayOfYear() + 6 - weekday % 7) / 7, 2, '0');
      case 'V' -> number(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, '0');
      case 'w' -> number(weekday % 7, 1, '0');
      case 'W' -> number((time.getDayOfYear() + 7 - weekday) / 7, 2, '0');
      case 'y' -> number(Math.floorMod(time.getYear(), 100), 2, '0');
      case 'Y' -> number(time.getYear(), 1, '0');
      case 'z' -> offset();
      case 'Z' -> abbreviation(zoned.shift().abbreviation());
      case '%' -> word("%");
      default -> null;
    };
  }

  private String offset() {
    int minutes = zoned.shift().secondsEast() / 60;
    return (minutes < 0 ? "-" : "+") + number(Math.abs(minutes / 60 * 100 + minutes % 60), 4, '0');
  }

  private String composite(String parts) {
    return word(format(parts, zoned));
  }

  private String name(String inCapitals) {
    return word(
        otherCase
            ? inCapitals
            : inCapitals.charAt(0) + inCapitals.substring(1).toLowerCase(Locale.ROOT));
  }

  private String abbreviation(String inCapitals) {
    capitals = false;
    return word(otherCase ? inCapitals.toLowerCase(Locale.ROOT) : inCapitals);
  }

  private String word(String word) {
    return fill(capitals ? word.toUpperCase(Locale.ROOT) : word, width, padFlag == '0' ? '0' : ' ');
  }

  private String number(long number, int digits, char usualFiller) {
    String text = Long.toString(number);
    return switch (padFlag) {
      case '-' -> fill(text, width, ' ');
      case '_' -> fill(text, Math.max(width, digits), ' ');
      case '0' -> fill(text, Math.max(width, digits), '0');
      default -> fill(text, Math.max(width, digits), usualFiller);
    };
  }

  private static String fill(String text, int width, char filler) {
    return String.valueOf(filler).repeat(Math.max(0, width - text.length())) + text;
  }

  private char peek() {
    return position < format.length() ? format.charAt(position) : '\0';
  }
}
