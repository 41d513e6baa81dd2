package dev.firn.builtins.lint;

import dev.firn.lang.syntax.SourceRange;
import org.jspecify.annotations.Nullable;

/**
 * One mistake in a method.
 *
 * @param range where it is; empty and at the start if it concerns the whole method
 * @param fix text that mends it when put in place of the range
 */
public record Problem(ProblemKind kind, SourceRange range, String message, @Nullable String fix) {
  Problem(ProblemKind kind, SourceRange range, String message) {
    this(kind, range, message, null);
  }

  /** A problem with a name, which may be a misspelling of the {@code near} one. */
  static Problem misspelt(
      ProblemKind kind, SourceRange range, String message, @Nullable String near, String suffix) {
    return new Problem(
        kind,
        range,
        near == null ? message : message + "; did you mean " + near + suffix + "?",
        near);
  }
}
