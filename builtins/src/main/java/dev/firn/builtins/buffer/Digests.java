package dev.firn.builtins.buffer;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.Text;
import dev.firn.lang.function.Function;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short fingerprints of long data. */
final class Digests {
  private Digests() {}

  @Function(
      name = "sha256",
      help = "The SHA-256 digest of a buffer, as 64 hexadecimal digits. For passwords use crypt().")
  static Text sha256(Buffer buffer) {
    try {
      return Text.of(
          HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(buffer.toByteArray())));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
