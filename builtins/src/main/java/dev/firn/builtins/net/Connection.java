package dev.firn.builtins.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The connection of one object. Whatever it is asked to send, closing included, leaves in order and
 * only once the changes made before it are durable.
 */
public interface Connection {
  /** Takes ownership of the bytes. */
  void write(byte[] bytes);

  void close();

  /** Moves to an object that has no connection. */
  void reassign(ColdObject object);

  /** What {@code connection()} returns. */
  ListValue state();

  /** What {@code client_info()} returns. */
  Dict clientInfo();

  void hideInput(boolean hide);

  /** Marks the text just written as a prompt. */
  void markPrompt();

  /** Answers whether the client takes GMCP. */
  boolean sendGmcp(String name, @Nullable Value data);

  void loginExpected();

  void loginFailed();

  void loginSucceeded(String name);
}
