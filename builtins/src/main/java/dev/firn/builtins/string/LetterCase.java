package dev.firn.builtins.string;

import dev.firn.db.value.Text;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/** Changes of case, one character for one, so that positions in a string stay what they were. */
final class LetterCase {
  private LetterCase() {}

  @Function(name = "uppercase", help = "A string in capitals.")
  @Native(name = "string.uppercase")
  static Text upper(Text string) {
    return string.toUpperCase();
  }

  @Function(name = "lowercase", help = "A string in small letters.")
  @Native(name = "string.lowercase")
  static Text lower(Text string) {
    return string.toLowerCase();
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
}
