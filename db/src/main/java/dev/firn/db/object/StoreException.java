package dev.firn.db.object;

import org.jspecify.annotations.Nullable;

/** The store cannot do what was asked. The message is for the operator, and says what to do. */
public class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoreException(String message) {
    super(message);
  }

  public StoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static StoreException damaged(Object place, String how) {
    return new StoreException(
        "the world in "
            + place
            + " is damaged: "
            + how
            + ". Nothing was changed. To mend it, copy a backup over it with firn restore --force");
  }

  public static StoreException noWorld(Object place) {
    return new StoreException("there is no world in " + place);
  }

  public static StoreException alreadyAWorld(Object place) {
    return new StoreException("there is already a world in " + place);
  }

  /** The database has gone back to before commits that it had called durable. */
  public static final class LostCommits extends StoreException {
    private static final long serialVersionUID = 1;

    public LostCommits(String message) {
      super(message);
    }
  }

  /** Another writer has the world, or has taken it from this one. */
  public static final class HeldElsewhere extends StoreException {
    private static final long serialVersionUID = 1;

    public HeldElsewhere(String message) {
      super(message);
      // It is found on one thread and thrown on all, so its place in the code would only mislead.
      setStackTrace(new StackTraceElement[0]);
    }
  }
}
