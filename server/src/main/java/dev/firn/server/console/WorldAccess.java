package dev.firn.server.console;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A console's way to its world. */
interface WorldAccess extends Closeable {
  /** Waits for the reply, which comes only once what it tells of is on disk. */
  Reply ask(Request request) throws IOException;

  /** The words that the start of one could become. */
  default List<String> complete(String start) throws IOException {
    return ask(Request.of(Request.Kind.COMPLETE, start)).lines();
  }

  /** From any thread: cancels the code that {@link #ask} is waiting for. */
  void interrupt();

  /** After a reply that says the world is closing, waits until it has. */
  void awaitEnd();

  /** How the world was reached, for the greeting. */
  String describe();
}
