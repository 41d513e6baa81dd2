package dev.firn.db.value;

import java.util.function.Supplier;

/**
 * What an operator or a builtin throws. Worlds use errors for control flow, so this has no Java
 * stack trace, and its message can be left unbuilt until somebody reads it.
 */
@SuppressWarnings("serial") // Never serialised.
public class ColdError extends RuntimeException {
  private final ErrorCode code;
  private final Supplier<String> message;

  public ColdError(ErrorCode code, String message) {
    this(code, () -> message);
  }

  public ColdError(ErrorCode code, Supplier<String> message) {
    super(null, null, false, false);
    this.code = code;
    this.message = message;
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return message.get();
  }
}
