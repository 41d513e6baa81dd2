package dev.firn.db.object;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order in which a world's pattern functions take their first two arguments. */
public enum Dialect {
  /** The pattern first. */
  CLASSIC,
  /** The string first. */
  GENESIS;

  /** The name that the command line and textdumps use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static @Nullable Dialect ofLabel(String label) {
    return Stream.of(values()).filter(each -> each.label().equals(label)).findAny().orElse(null);
  }
}
