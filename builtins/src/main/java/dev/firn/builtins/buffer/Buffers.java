package dev.firn.builtins.buffer;

import dev.firn.builtins.sequence.Indexes;
import dev.firn.builtins.sequence.Needles;
import dev.firn.db.object.Database;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextSearch;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/** Buffers as sequences of bytes. They are searched as strings of one character a byte. */
final class Buffers {
  private Buffers() {}

  @Function(name = "buflen", help = "The number of bytes in a buffer.")
  @Native(name = "buffer.length")
  static long length(Buffer buffer) {
    return buffer.length();
  }

  @Function(
      name = "subbuf",
      help = "The bytes from a position on: so many of them, or all the rest.")
  @Native(name = "buffer.subrange")
  static Buffer subrange(Buffer buffer, long start, @Nullable Int length) {
    int from = Indexes.gap(start, buffer.length());
    return buffer.slice(from, Indexes.end(from, length, buffer.length()));
  }

  @Function(
      name = "buf_replace",
      help = "A buffer with the low eight bits of an integer at a position.")
  @Native(name = "buffer.replace")
  static Buffer replace(Buffer buffer, long position, long value) {
    return buffer.with(Indexes.element(position, buffer.length()), (int) value);
  }

  @Function(name = "bufgraft", help = "A buffer with another put in before a position.")
  static Buffer graft(Buffer buffer, long position, Buffer added) {
    int at = Indexes.gap(position, buffer.length());
    return buffer.slice(0, at).concat(added).concat(buffer.slice(at, buffer.length()));
  }

  @Function(name = "bufsub", help = "A buffer with each occurrence of another replaced.")
  @Native(name = "buffer.bufsub")
  static Buffer substitute(Limits limits, Buffer buffer, Buffer search, Buffer replacement) {
    if (search.length() == 0) {
      throw new ColdError(ErrorCode.TYPE, "The buffer to search for is empty.");
    }
    if (search.length() <= TextSearch.SHORT_NEEDLE && replacement.length() <= search.length()) {
      return shortened(limits, buffer, search, replacement);
    }
    Text replaced =
        Needles.replaceAll(
            limits,
            Text.ofLatin1(buffer),
            Text.ofLatin1(search),
            Text.ofLatin1(replacement),
            true,
            limits::checkBuffer);
    return Buffer.of(replaced.toLatin1());
  }

  /** What cannot grow is written straight into one array. */
  private static Buffer shortened(Limits limits, Buffer buffer, Buffer search, Buffer replacement) {
    int found = buffer.indexOf(search, 0);
    if (found < 0) {
      return buffer;
    }
    byte[] out = new byte[buffer.length()];
    int length = 0;
    int done = 0;
    for (; found >= 0; found = buffer.indexOf(search, done)) {
      limits.checkTime();
      length =
          replacement.copy(0, replacement.length(), out, buffer.copy(done, found, out, length));
      done = found + search.length();
    }
    return Buffer.of(out, buffer.copy(done, buffer.length(), out, length));
  }

  @Function(
      name = "bufidx",
      help =
          "Where a byte or a buffer first stands in a buffer from the origin on, or 0. A negative"
              + " origin counts from the end and searches backwards.")
  static long indexOf(Database names, Buffer buffer, Value search, @Default("1") long origin) {
    Buffer needle = needle(names, search);
    if (buffer.length() == 0) {
      return 0;
    }
    int from = Indexes.origin(origin, buffer.length());
    if (needle.length() == 0) {
      return 0;
    }
    if (origin > 0) {
      return buffer.indexOf(needle, from) + 1L;
    }
    return 1L
        + (needle.length() <= TextSearch.SHORT_NEEDLE
            ? scanBackwards(buffer, needle, from)
            : TextSearch.lastIndexOf(Text.ofLatin1(buffer), Text.ofLatin1(needle), from));
  }

  private static Buffer needle(Database names, Value search) {
    if (search instanceof Int octet) {
      return Buffer.of(new byte[] {(byte) octet.value()});
    }
    if (search instanceof Buffer buffer) {
      return buffer;
    }
    throw Arguments.wrongType(names, "argument 2 of bufidx()", search, "a buffer or an integer");
  }

  /** Searches in place, so that stepping through a long buffer does not copy it each time. */
  private static int scanBackwards(Buffer buffer, Buffer needle, int from) {
    int at = from;
    while (at >= 0 && !buffer.has(needle, at)) {
      at--;
    }
    return at;
  }
}
