package dev.firn.regex.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  // Unicode assigns nothing in planes 4 to 13.
  private static final int EMPTY_PLANES_START = 0x40000;
  private static final int EMPTY_PLANES_END = 0xE0000;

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
    return Posix.CLASSES.get(name);
  }

  /** Built on first use. */
  private static final class Posix {
    static final Map<String, CharSet> CLASSES =
        Map.ofEntries(
            Map.entry("alnum", select(LETTERS | DIGITS).build()),
            Map.entry("alpha", select(LETTERS).build()),
            Map.entry("ascii", new CharSet.Builder().add(0, 127).build()),
            Map.entry("blank", new CharSet.Builder().add(' ').add('\t').build()),
            Map.entry("cntrl", select(CONTROLS).build()),
            Map.entry("digit", DIGIT),
            Map.entry("graph", select(VISIBLE).build()),
            Map.entry("lower", select(categories(Character.LOWERCASE_LETTER)).build()),
            Map.entry("print", withWideSpaces(VISIBLE | SEPARATORS).build()),
            Map.entry("punct", select(PUNCTUATION).build()),
            Map.entry("space", SPACE),
            Map.entry("upper", select(categories(Character.UPPERCASE_LETTER)).build()),
            Map.entry(
                "xdigit", new CharSet.Builder().add('0', '9').add('a', 'f').add('A', 'F').build()));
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
    for (int c = 1; c <= CharSet.LIMIT; c = c == EMPTY_PLANES_START ? EMPTY_PLANES_END : c + 1) {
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
