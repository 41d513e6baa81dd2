package dev.firn.db.object;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who may call a method. The numbers are Genesis's, and are stored. */
public enum Access {
  PUBLIC(1),
  PROTECTED(2),
  PRIVATE(4),
  ROOT(8),
  DRIVER(16),
  FROB(32);

  private final int bit;

  Access(int bit) {
    this.bit = bit;
  }

  /** The word that ColdC uses. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static @Nullable Access ofLabel(String label) {
    return Stream.of(values()).filter(each -> each.label().equals(label)).findAny().orElse(null);
  }

  /** The number that Genesis gives it. */
  public int bit() {
    return bit;
  }
}
