package dev.firn.builtins.string;

import dev.firn.db.value.Text;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** Changes of case, one character for one, so that positions in a string stay what they were. */
final class LetterCase {
  private LetterCase() {}

  @Function(name = "uppercase", help = "A string in capitals.")
  @Native(name = "string.uppercase")
  static Text upper(Text string) {
    String text = string.toString();
    return Text.of(
        isAscii(text) ? text.toUpperCase(Locale.ROOT) : map(text, Character::toUpperCase));
  }

  @Function(name = "lowercase", help = "A string in small letters.")
  @Native(name = "string.lowercase")
  static Text lower(Text string) {
    String text = string.toString();
    return Text.of(
        isAscii(text) ? text.toLowerCase(Locale.ROOT) : map(text, Character::toLowerCase));
  }

  @Native(name = "string.capitalize", help = "A string with a capital for its first character.")
  static Text capitalize(Text string) {
    if (string.isEmpty()) {
      return string;
    }
    int first = string.codePointAt(0);
    int capital = Character.toTitleCase(first);
    return capital == first
        ? string
        : Text.ofCodePoint(capital).concat(string.slice(1, string.length()));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static String map(String text, IntUnaryOperator change) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints().map(change).forEach(out::appendCodePoint);
    return out.toString();
  }
}
