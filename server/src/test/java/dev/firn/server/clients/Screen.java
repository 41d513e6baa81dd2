package dev.firn.server.clients;

/** A real client, as the player before it knows it. */
interface Screen extends AutoCloseable {
  /** Types a line and presses Enter. */
  Screen type(String line);

  /** All that the client has shown. */
  String text();

  /** Waits until the client shows this, and returns all that it has shown. */
  default String await(String wanted) {
    return Patience.until(this::text, shown -> shown.contains(wanted));
  }

  @Override
  void close();
}
