package dev.firn.server.world;

/** Why a world could not be made, started or kept running, in words for its operator. */
public final class ServerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ServerException(String message) {
    super(message);
  }
}
