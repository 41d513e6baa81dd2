package dev.firn.lang.compile;

import dev.firn.db.value.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of code that treats errors in its own way. Scopes are tables, not instructions, so
 * entering one costs nothing.
 */
public final class Scope {
  /** The three constructs. */
  public enum Kind {
    CRITICAL,
    PROPAGATE,
    CATCH
  }

  private final Kind kind;
  private final List<ErrorCode> codes;
  private final @Nullable Scope outer;
  int target;

  Scope(Kind kind, List<ErrorCode> codes, @Nullable Scope outer) {
    this.kind = kind;
    this.codes = codes;
    this.outer = outer;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable Scope outer() {
    return outer;
  }

  /** Where the method goes on after an error that this scope catches. */
  public int target() {
    return target;
  }

  public boolean catches(ErrorCode code) {
    return kind != Kind.PROPAGATE && (codes.isEmpty() || codes.contains(code));
  }
}
