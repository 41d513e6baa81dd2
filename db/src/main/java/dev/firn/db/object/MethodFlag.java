package dev.firn.db.object;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What else can be said of a method. The numbers are Genesis's, and are stored. */
public enum MethodFlag {
  NOOVERRIDE(1),
  SYNCHRONIZED(2),
  LOCKED(4),
  NATIVE(8),
  FORKED(16);

  private final int bit;

  MethodFlag(int bit) {
    this.bit = bit;
  }

  /** The word that ColdC uses. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static @Nullable MethodFlag ofLabel(String label) {
    return Stream.of(values()).filter(each -> each.label().equals(label)).findAny().orElse(null);
  }

  int bit() {
    return bit;
  }

  static Set<MethodFlag> ofBits(int bits) {
    Set<MethodFlag> set = EnumSet.allOf(MethodFlag.class);
    set.removeIf(flag -> (bits & flag.bit) == 0);
    return set;
  }

  /** The number that Genesis gives a set of flags. */
  public static int bits(Set<MethodFlag> flags) {
    int bits = 0;
    for (MethodFlag flag : flags) {
      bits |= flag.bit();
    }
    return bits;
  }
}
