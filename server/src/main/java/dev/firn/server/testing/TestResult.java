package dev.firn.server.testing;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one test went.
 *
 * @param group a method's object, or "transcripts"
 * @param failure begins {@code FILE:LINE:}; null if the test passed
 */
public record TestResult(String group, String name, Duration time, @Nullable String failure) {
  static final String TRANSCRIPTS = "transcripts";

  /** A transcript's file, or a method with its object. */
  public String fullName() {
    return group.equals(TRANSCRIPTS) ? name : group + "." + name;
  }
}
