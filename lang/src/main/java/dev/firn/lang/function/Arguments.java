package dev.firn.lang.function;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Value;

/**
 * The errors for a call with the wrong arguments. They are made here, out of line, to keep the
 * checks small, and worded only when someone reads them, since much ColdC catches them unread.
 */
public final class Arguments {
  /** The upper count of a builtin that takes any number of arguments. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private Arguments() {}

  /**
   * A {@code ~type} error.
   *
   * @param subject what has the wrong type, such as {@code argument 1 of strlen()}
   * @param wanted such as {@code a string}
   */
  public static ColdError wrongType(Caller caller, String subject, Value got, String wanted) {
    return wrongType(caller.database(), subject, got, wanted);
  }

  /** The same, for a builtin that has no other need of its task. */
  public static ColdError wrongType(Names names, String subject, Value got, String wanted) {
    return new ColdError(
        ErrorCode.TYPE, () -> subject + " is " + Literals.brief(got, names) + ", want " + wanted);
  }

  /** A {@code ~numargs} error for the builtin with this signature. */
  public static ColdError wrongCount(String signature, int got, int least, int most) {
    return new ColdError(ErrorCode.NUMARGS, () -> describeCount(signature, got, least, most));
  }

  /** The message of that error. */
  public static String describeCount(String signature, int got, int least, int most) {
    return "got %s argument%s, want %s: %s"
        .formatted(got, got == 1 ? "" : "s", range(least, most), signature);
  }

  private static String range(int least, int most) {
    if (most == UNBOUNDED) {
      return least + " or more";
    }
    return least == most ? String.valueOf(least) : least + " to " + most;
  }
}
