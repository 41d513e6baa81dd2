package dev.firn.server.net.handover;

/** Messages in a pipeline that carry no data. Input is {@code byte[]}, output a {@code ByteBuf}. */
public enum Signal {
  /** An event: the handshakes nearer the socket are over, and the next handler may speak. */
  OPENED,
  /** An event: the server is stopping, and is about to close the connection. */
  SHUTTING_DOWN,
  /** Output: the text before this is a prompt. */
  PROMPT,
  /** Output: the client should stop showing what is typed. */
  HIDE_INPUT,
  /** Output: the client should show what is typed again. */
  SHOW_INPUT
}
