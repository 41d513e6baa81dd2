package dev.firn.db.store.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * How fields are spelt in rows. Text crosses JDBC as UTF-8 bytes, and every row has a checksum of
 * its fields, since a database notices damage to its own structure but not to what it holds.
 */
final class Columns {
  private static final byte[] NOTHING = new byte[0];

  private Columns() {}

  static int checksum(long[] numbers, byte[]... fields) {
    ByteBuffer head = ByteBuffer.allocate(Long.BYTES * numbers.length);
    head.asLongBuffer().put(numbers);
    CRC32C crc = new CRC32C();
    crc.update(head.array());
    for (byte[] field : fields) {
      crc.update(field);
      crc.update(0);
    }
    return (int) crc.getValue();
  }

  static byte[] orNothing(byte @Nullable [] bytes) {
    return bytes == null ? NOTHING : bytes;
  }

  static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] ofIds(long[] ids) {
    StringBuilder text = new StringBuilder();
    for (long id : ids) {
      text.append(text.isEmpty() ? "" : " ").append(id);
    }
    return utf8(text.toString());
  }

  static long[] toIds(byte[] column) {
    String[] words = column.length == 0 ? new String[0] : new String(column, UTF_8).split(" ", -1);
    long[] ids = new long[words.length];
    Arrays.setAll(ids, i -> Long.parseLong(words[i]));
    return ids;
  }

  static byte[] ofLines(List<String> lines) {
    return utf8(lines.isEmpty() ? "" : String.join("\n", lines) + "\n");
  }

  static List<String> toLines(byte[] column) {
    List<String> lines = Arrays.asList(new String(column, UTF_8).split("\n", -1));
    return lines.subList(0, lines.size() - 1);
  }
}
