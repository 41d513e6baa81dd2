package dev.firn.server.net.handover;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** A GMCP message in either direction: a package name, and JSON or nothing. */
public record Gmcp(String name, String json) {
  /** Reads {@code Package.Name JSON}; null if it does not start with a name. */
  public static @Nullable Gmcp decode(byte[] payload) {
    String text = new String(payload, UTF_8).strip();
    int end = 0;
    while (end < text.length() && isNameCharacter(text.charAt(end))) {
      end++;
    }
    return end == 0 ? null : new Gmcp(text.substring(0, end), text.substring(end).strip());
  }

  public static boolean isName(String name) {
    return !name.isEmpty() && name.chars().allMatch(Gmcp::isNameCharacter);
  }

  private static boolean isNameCharacter(int c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || c == '.' || c == '_' || c == '-');
  }

  public byte[] encode() {
    return (json.isEmpty() ? name : name + " " + json).getBytes(UTF_8);
  }
}
