package dev.firn.server.net.handover;

/**
 * What a client has told of itself so far. A codec passes one up the pipeline at each change.
 *
 * @param width in characters, or 0 if unknown; the same goes for the height
 * @param colors 0, 16, 256 or 16777216
 */
public record ClientInfo(
    int width,
    int height,
    String client,
    String terminal,
    int colors,
    String charset,
    boolean screenReader,
    boolean gmcp,
    boolean compressed) {
  public static final int TRUE_COLOR = 1 << 24;
  public static final ClientInfo UNKNOWN =
      new ClientInfo(0, 0, "", "", 0, "UTF-8", false, false, false);

  /** The web client, which tells no width because it wraps lines itself. */
  public static final ClientInfo BROWSER =
      new ClientInfo(0, 0, "web", "ansi", TRUE_COLOR, "UTF-8", false, true, false);
}
