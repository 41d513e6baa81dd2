package dev.firn.server.net.socket.transport;

/** A socket could not be opened. The message is meant for the operator. */
public final class NetworkException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NetworkException(String message) {
    super(message);
  }
}
