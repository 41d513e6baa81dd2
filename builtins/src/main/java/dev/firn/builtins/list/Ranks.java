package dev.firn.builtins.list;

import dev.firn.db.value.Caseless;
import dev.firn.db.value.Int;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** Numbers that order sort keys roughly: a greater key never has a lesser rank. */
final class Ranks {
  private Ranks() {}

  /**
   * The ranks of keys that are all integers, all strings or all floats with no NaN; else null.
   *
   * @param spareBits how many low bits the caller will overwrite
   */
  static long @Nullable [] of(Value[] keys, int spareBits) {
    long[] ranks = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      Value key = keys[i];
      if (key.getClass() != keys[0].getClass()) {
        return null;
      } else if (key instanceof Int integer) {
        long most = Long.MAX_VALUE >> spareBits;
        ranks[i] = Math.max(-most, Math.min(most, integer.value())) << spareBits;
      } else if (key instanceof Text text) {
        ranks[i] = Caseless.rank(text);
      } else if (key instanceof Real real && !Double.isNaN(real.value())) {
        long size = Double.doubleToRawLongBits(Math.abs(real.value()));
        ranks[i] = real.value() < 0 ? -size : size;
      } else {
        return null;
      }
    }
    return ranks;
  }
}
