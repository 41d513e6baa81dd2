package dev.firn.db.value;

import static dev.firn.db.value.TextArrays.LOW_BITS;
import static dev.firn.db.value.TextArrays.NARROW;

import java.util.Objects;

/** Searching a string, in time linear in its length. An index of -1 means that nothing is there. */
public final class TextSearch {
  /** Up to this length, trying a needle at every place costs little even at worst. */
  public static final int SHORT_NEEDLE = 32;

  /** The one bit in which a Latin-1 letter differs from its other case, in every byte. */
  private static final long CASE_BITS = 0x20 * LOW_BITS;

  /** With more than about one in this many places, a search goes on by a method that has none. */
  private static final int FEW_FALSE_ALARMS = 64;

  private TextSearch() {}

  /** The first index of just this character from {@code from} on, which must not be negative. */
  public static int indexOf(Text text, char wanted, int from) {
    if (text.shift != NARROW || wanted > 0xFF) {
      return indexOfSlowly(text, wanted, from);
    }
    long pattern = wanted * LOW_BITS;
    int length = text.size();
    // Most searches end in the first word or two, too soon to repay the JVM's unrolled loops.
    for (long i = from; i < length; i += Long.BYTES) {
      long hits =
          TextArrays.zeroBytes(TextArrays.word(text.bytes, text.offset + (int) i) ^ pattern);
      if (hits != 0) {
        int at = (int) i + TextArrays.firstByte(hits);
        return at < length ? at : -1;
      }
    }
    return -1;
  }

  private static int indexOfSlowly(Text text, char wanted, int from) {
    for (int i = from; i < text.length(); i++) {
      if (text.at(i) == wanted) {
        return i;
      }
    }
    return -1;
  }

  /** The first index of a needle from {@code from} on, which must not be negative. */
  public static int indexOf(Text text, Text needle, int from, boolean caseMatters) {
    // No character below the letters has another case, and those are the usual separators.
    if (needle.length() == 1 && needle.at(0) < 'A') {
      return indexOf(text, (char) needle.at(0), from);
    }
    if (from > text.length() - needle.length()) {
      return -1;
    }
    if (needle.isEmpty()) {
      return from;
    }
    return (text.shift | needle.shift) == NARROW && needle.length() <= SHORT_NEEDLE
        ? scan(text, needle, from, caseMatters)
        : follow(text, needle, from, 1, caseMatters);
  }

  /** Tries eight places at a time for the needle's first and last characters. */
  private static int scan(Text text, Text needle, int from, boolean caseMatters) {
    int span = needle.size() - 1;
    int last = text.size() - needle.size();
    long head = needle.at(0) * LOW_BITS;
    long tail = needle.at(span) * LOW_BITS;
    int falseAlarms = 0;
    for (int i = from; i <= last; i += Long.BYTES) {
      long heads = TextArrays.word(text.bytes, text.offset + i) ^ head;
      long tails = TextArrays.word(text.bytes, text.offset + i + span) ^ tail;
      long hits = TextArrays.zeroBytes((heads | tails) & ~CASE_BITS);
      if (hits != 0) {
        int found = confirm(text, needle, i, hits, caseMatters);
        if (found >= 0) {
          return found;
        } else if (++falseAlarms > FEW_FALSE_ALARMS + (i - from) / FEW_FALSE_ALARMS) {
          return follow(text, needle, i, 1, caseMatters);
        }
      }
    }
    return -1;
  }

  private static int confirm(Text text, Text needle, int base, long hits, boolean caseMatters) {
    for (long rest = hits; rest != 0; rest &= rest - 1) {
      int at = base + TextArrays.firstByte(rest);
      if (matchesAt(text, at, needle) && (!caseMatters || hasSameCase(text, at, needle))) {
        return at;
      }
    }
    return -1;
  }

  private static boolean hasSameCase(Text text, int index, Text needle) {
    for (int i = 0; i < needle.length(); i++) {
      if (text.at(index + i) != needle.at(i)) {
        return false;
      }
    }
    return true;
  }

  /** The last index, up to {@code from}, of a needle in the same case. It must not be empty. */
  public static int lastIndexOf(Text text, Text needle, int from) {
    int start = Math.min(from, text.length() - needle.length());
    return start < 0 ? -1 : follow(text, needle, start + needle.length() - 1, -1, true);
  }

  /** Knuth, Morris and Pratt's search, which steps through the text forwards or backwards. */
  private static int follow(Text text, Text needle, int from, int step, boolean caseMatters) {
    int[] wanted = new int[needle.length()];
    int[] borders = new int[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      wanted[i] = key(needle.at(step > 0 ? i : wanted.length - 1 - i), caseMatters);
      borders[i] = i == 0 ? 0 : extend(wanted, borders, borders[i - 1], wanted[i]);
    }
    int matched = 0;
    for (int i = from; i >= 0 && i < text.length(); i += step) {
      matched = extend(wanted, borders, matched, key(text.at(i), caseMatters));
      if (matched == wanted.length) {
        return step > 0 ? i + 1 - matched : i;
      }
    }
    return -1;
  }

  private static int key(int codePoint, boolean caseMatters) {
    return caseMatters ? codePoint : Caseless.fold(codePoint);
  }

  private static int extend(int[] wanted, int[] borders, int matched, int next) {
    int length = matched;
    while (length > 0 && wanted[length] != next) {
      length = borders[length - 1];
    }
    return wanted[length] == next ? length + 1 : 0;
  }

  /** How many characters at the start are ASCII, and no control characters. */
  public static int printablePrefix(Text text) {
    int length = text.length();
    int count = 0;
    while (text.shift == NARROW && count < length) {
      long word = TextArrays.word(text.bytes, text.offset + count);
      long hits = ((word - ' ' * LOW_BITS) | (word + LOW_BITS) | word) & TextArrays.HIGH_BITS;
      if (hits != 0) {
        return Math.min(length, count + TextArrays.firstByte(hits));
      }
      count += Long.BYTES;
    }
    while (count < length && text.at(count) >= ' ' && text.at(count) < 0x7F) {
      count++;
    }
    return Math.min(length, count);
  }

  /** Whether a part stands at an index, in any case. */
  public static boolean matchesAt(Text text, int index, Text part) {
    return matchesAt(text, index, part, 0, part.length());
  }

  /** The same for the characters of a part between two indexes. */
  public static boolean matchesAt(Text text, int index, Text part, int from, int to) {
    Objects.checkFromToIndex(from, to, part.length());
    return index >= 0
        && index <= text.length() - (to - from)
        && Caseless.mismatch(text, index, part, from, to - from) < 0;
  }
}
