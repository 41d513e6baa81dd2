package dev.firn.server.toml;

/** A settings file that cannot be used. The message names the file, the line and the cause. */
public final class SettingsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SettingsException(String message) {
    super(message);
  }
}
