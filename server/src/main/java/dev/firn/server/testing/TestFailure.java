package dev.firn.server.testing;

/** Ends one test. The message is for the user. */
final class TestFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TestFailure(String message) {
    super(message, null, false, false);
  }
}
