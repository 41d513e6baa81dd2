package dev.firn.server.push;

/** A patch of which nothing was applied. The message is for the user. */
public final class PatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isStale;

  public PatchException(String message) {
    this(message, false);
  }

  private PatchException(String message, boolean isStale) {
    super(message);
    this.isStale = isStale;
  }

  /** The world has moved on since the patch was worked out. */
  public static PatchException stale(String message) {
    return new PatchException(message, true);
  }

  /** Whether working the patch out afresh may help. */
  public boolean isStale() {
    return isStale;
  }
}
