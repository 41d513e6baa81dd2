package dev.firn.regex.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The classes that {@code [:name:]} and the shorthand escapes stand for, over all of Unicode. */
public final class NamedClasses {
  private static final int LETTERS =
      categories(
          Character.UPPERCASE_LETTER,
          Character.LOWERCASE_LETTER,
          Character.TITLECASE_LETTER,
          Character.MODIFIER_LETTER,
          Character.OTHER_LETTER);
  private static final int DIGITS = categories(Character.DECIMAL_DIGIT_NUMBER);
  private static final int CONNECTORS = categories(Character.CONNECTOR_PUNCTUATION);
  private static final int PUNCTUATION =
      categories(
          Character.CONNECTOR_PUNCTUATION,
          Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION,
          Character.OTHER_PUNCTUATION);
  private static final int SEPARATORS =
      categories(
          Character.SPACE_SEPARATOR, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR);
  private static final int CONTROLS =
      categories(Character.CONTROL, Character.FORMAT, Character.PRIVATE_USE);
  private static final int VISIBLE =
      ~(SEPARATORS | CONTROLS | categories(Character.SURROGATE, Character.UNASSIGNED));

  private static final List<Run> RUNS = runs();

  /** What {@code \w} matches, and what the word constraints take a word to be made of. */
  public static final CharSet WORD = select(LETTERS | DIGITS | CONNECTORS).build();

  static final CharSet DIGIT = select(DIGITS).build();
  static final CharSet SPACE = withWideSpaces(SEPARATORS).add('\t', '\r').build();

  /** Neighbouring code points of one general category. */
  private record Run(int first, int last, int category) {}

  private NamedClasses() {}

  /** The class with this name, or null if there is none. */
  static @Nullable CharSet find(String name) {
    return switch (name) {
      case "alnum" -> select(LETTERS | DIGITS).build();
      case "alpha" -> select(LETTERS).build();
      case "ascii" -> new CharSet.Builder().add(0, 127).build();
      case "blank" -> new CharSet.Builder().add(' ').add('\t').build();
      case "cntrl" -> select(CONTROLS).build();
      case "digit" -> DIGIT;
      case "graph" -> select(VISIBLE).build();
      case "lower" -> select(categories(Character.LOWERCASE_LETTER)).build();
      case "print" -> withWideSpaces(VISIBLE | SEPARATORS).build();
      case "punct" -> select(PUNCTUATION).build();
      case "space" -> SPACE;
      case "upper" -> select(categories(Character.UPPERCASE_LETTER)).build();
      case "xdigit" -> new CharSet.Builder().add('0', '9').add('a', 'f').add('A', 'F').build();
      default -> null;
    };
  }

  // Tcl counts the next-line control and four characters of no width as white space.
  private static CharSet.Builder withWideSpaces(int categories) {
    return select(categories).add(0x85).add(0x180E).add(0x200B).add(0x2060).add(0xFEFF);
  }

  private static int categories(byte... categories) {
    int mask = 0;
    for (byte category : categories) {
      mask |= 1 << category;
    }
    return mask;
  }

  private static CharSet.Builder select(int categories) {
    CharSet.Builder members = new CharSet.Builder();
    for (Run run : RUNS) {
      if (((categories >> run.category()) & 1) != 0) {
        members.add(run.first(), run.last());
      }
    }
    return members;
  }

  private static List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int first = 0;
    int category = Character.getType(0);
    for (int c = 1; c <= CharSet.LIMIT; c++) {
      int next = c == CharSet.LIMIT ? -1 : Character.getType(c);
      if (next != category) {
        runs.add(new Run(first, c - 1, category));
        first = c;
        category = next;
      }
    }
    return List.copyOf(runs);
  }
}
