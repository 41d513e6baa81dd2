package dev.firn.builtins.string;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;

/** The filling for {@code pad()} and {@code strfmt()}. */
final class Padding {
  static final Text SPACE = Text.of(" ");

  private Padding() {}

  static void requireFiller(Text filler) {
    if (filler.isEmpty()) {
      throw new ColdError(ErrorCode.RANGE, "The filler is empty; want one character or more.");
    }
  }

  /** So many characters of the filler, repeated as often as it takes. */
  static Text of(Text filler, int length) {
    if (filler.length() == 1) {
      return Text.of(filler.toString().repeat(length));
    }
    requireFiller(filler);
    Text whole = Text.of(filler.toString().repeat(length / filler.length()));
    return whole.concat(filler.slice(0, length % filler.length()));
  }
}
