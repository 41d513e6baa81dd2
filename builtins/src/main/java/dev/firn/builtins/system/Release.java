package dev.firn.builtins.system;

import java.util.Objects;

/** Which Firn this is. */
public final class Release {
  private Release() {}

  /** The version in the jar's manifest; loose classes have none. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
