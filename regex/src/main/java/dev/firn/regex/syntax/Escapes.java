package dev.firn.regex.syntax;

import org.jspecify.annotations.Nullable;

/** The escapes of the advanced syntax. Each method starts just after the backslash. */
final class Escapes {
  private Escapes() {}

  /** The constraint that a letter names, or null. */
  static @Nullable Anchor anchor(int letter) {
    return switch (letter) {
      case 'A' -> Anchor.TEXT_START;
      case 'Z' -> Anchor.TEXT_END;
      case 'm' -> Anchor.WORD_START;
      case 'M' -> Anchor.WORD_END;
      case 'y' -> Anchor.WORD_EDGE;
      case 'Y' -> Anchor.NOT_WORD_EDGE;
      default -> null;
    };
  }

  /** The class that a letter of either case names, or null. A capital stands for all the rest. */
  static @Nullable CharSet shorthand(int letter) {
    return switch (letter) {
      case 'd', 'D' -> NamedClasses.DIGIT;
      case 's', 'S' -> NamedClasses.SPACE;
      case 'w', 'W' -> NamedClasses.WORD;
      default -> null;
    };
  }

  /**
   * Takes the number of a back reference, or takes nothing and returns 0. Several digits are one
   * only if there are that many groups by now; otherwise they are octal.
   */
  static int backReference(Cursor in, int groups) {
    int start = in.position();
    if (in.peek() < '1' || in.peek() > '9') {
      return 0;
    }
    int number = digits(in, 10, 7, Integer.MAX_VALUE);
    if (in.position() == start + 1 || number <= groups) {
      return number;
    }
    in.moveTo(start);
    return 0;
  }

  /** Takes an escape that stands for one character. */
  static int character(Cursor in) {
    int backslash = in.position() - 1;
    if (in.atEnd()) {
      throw in.error("\\ has nothing to escape", backslash);
    }
    if (in.peek() >= '0' && in.peek() <= '7') {
      return digits(in, 8, 3, 0xFF);
    }
    int c = in.next();
    int meaning =
        switch (c) {
          case 'a' -> 0x07;
          case 'b' -> '\b';
          case 'B' -> '\\';
          case 'c' -> in.atEnd() ? -1 : in.next() & 0x1F;
          case 'e' -> 0x1B;
          case 'f' -> '\f';
          case 'n' -> '\n';
          case 'r' -> '\r';
          case 't' -> '\t';
          case 'u' -> digits(in, 16, 4, Character.MAX_VALUE);
          case 'U' -> digits(in, 16, 8, Character.MAX_CODE_POINT);
          case 'v' -> 0x0B;
          case 'x' -> digits(in, 16, 2, 0xFF);
          default -> Character.isLetterOrDigit(c) ? -1 : c;
        };
    if (meaning < 0) {
      throw in.error("invalid escape " + in.since(backslash), backslash);
    }
    return meaning;
  }

  /** Takes digits while they stay within a count and a value; -1 if there are none. */
  private static int digits(Cursor in, int radix, int most, int largest) {
    int value = -1;
    for (int count = 0; count < most && in.peek() < 128; count++) {
      int digit = Character.digit(in.peek(), radix);
      int extended = Math.max(value, 0) * radix + digit;
      if (digit < 0 || extended > largest) {
        break;
      }
      value = extended;
      in.next();
    }
    return value;
  }
}
