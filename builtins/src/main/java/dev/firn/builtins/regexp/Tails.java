package dev.firn.builtins.regexp;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.Text;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;

/**
 * Makes the rest of a string or buffer into a text to search, without copying all of it for each
 * call of a method that walks through it, or that looks again whenever it has grown.
 */
final class Tails {
  private static final int SHORT = 4096;

  private WeakReference<Buffer> lastBuffer = new WeakReference<>(null);
  private SoftReference<Tail> lastTail = new SoftReference<>(null);

  /** What follows the first {@code skipped} positions of a string or buffer. */
  record Tail(Text text, int skipped) {}

  /** A tail that holds at least the characters from an index on. */
  static Tail of(Text string, int from) {
    return from > SHORT && string.length() - from < SHORT
        ? new Tail(string.slice(from, string.length()), from)
        : new Tail(string, 0);
  }

  /** A tail that holds at least the bytes from an index on, one character each. */
  Tail of(Buffer buffer, int from) {
    Tail tail = lastBuffer.refersTo(buffer) ? lastTail.get() : null;
    if (tail == null || tail.skipped() > from) {
      tail = new Tail(characters(buffer.slice(from, buffer.length())), from);
      lastBuffer = new WeakReference<>(buffer);
      lastTail = new SoftReference<>(tail);
    }
    return tail;
  }

  static Text characters(Buffer buffer) {
    return Text.of(new String(buffer.toByteArray(), StandardCharsets.ISO_8859_1));
  }
}
