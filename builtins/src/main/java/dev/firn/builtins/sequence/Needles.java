package dev.firn.builtins.sequence;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextSearch;
import java.util.function.LongConsumer;

/** What the builtins that search strings and buffers have in common. */
public final class Needles {
  private Needles() {}

  /** Throws {@code ~range} for an empty separator, which would be found everywhere. */
  public static void requireSeparator(Text separator) {
    if (separator.isEmpty()) {
      throw new ColdError(ErrorCode.RANGE, "The separator is empty; want one character or more.");
    }
  }

  /**
   * The text with each occurrence of a needle replaced. The needle must not be empty.
   *
   * @param checkLength told the length as it grows, to throw if that is too much
   */
  public static Text replaceAll(
      Limits limits,
      Text text,
      Text needle,
      Text replacement,
      boolean caseMatters,
      LongConsumer checkLength) {
    int found = TextSearch.indexOf(text, needle, 0, caseMatters);
    if (found < 0) {
      return text;
    }
    TextBuilder out = new TextBuilder(text.length() + replacement.length());
    int done = 0;
    do {
      limits.checkTime();
      checkLength.accept(out.append(text, done, found).append(replacement).length());
      done = found + needle.length();
      found = TextSearch.indexOf(text, needle, done, caseMatters);
    } while (found >= 0);
    return out.append(text, done, text.length()).build();
  }
}
