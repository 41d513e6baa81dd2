package dev.firn.builtins.time;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A zone from one of the machine's TZif files (RFC 8536). Java's own tables differ from them in
 * age, in abbreviations and in what counts as summer time. Leap seconds are passed over.
 */
record ZoneFile(Shift earliest, NavigableMap<Long, Shift> changes, @Nullable Zone later)
    implements Zone {
  private static final int MAGIC = 0x545A6966;
  private static final int MOST_BYTES = 1 << 20;

  /** How many there are of each thing in the data that follows. */
  private record Header(
      boolean isFirstVersion, int flags, int leaps, int changes, int shifts, int characters) {
    static Header read(ByteBuffer in) {
      if (in.getInt() != MAGIC) {
        throw new IllegalArgumentException("not a TZif file");
      }
      boolean isFirstVersion = in.get() == 0;
      skip(in, 15);
      int flags = in.getInt() + in.getInt();
      return new Header(isFirstVersion, flags, in.getInt(), in.getInt(), in.getInt(), in.getInt());
    }

    int dataBytes(int timeBytes) {
      return changes * (timeBytes + 1) + shifts * 6 + characters + leaps * (timeBytes + 4) + flags;
    }
  }

  /** Null if there is no such file, or it holds no zone. */
  static @Nullable Zone read(Path file) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(ByteBuffer.wrap(in.readNBytes(MOST_BYTES)));
    } catch (IOException
        | BufferUnderflowException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      return null;
    }
  }

  private static Zone read(ByteBuffer in) {
    Header header = Header.read(in);
    int timeBytes = header.isFirstVersion() ? 4 : 8;
    if (!header.isFirstVersion()) {
      skip(in, header.dataBytes(4));
      header = Header.read(in);
    }
    int times = in.position();
    int indexes = times + header.changes() * timeBytes;
    List<Shift> shifts = shifts(in, indexes + header.changes(), header);
    NavigableMap<Long, Shift> changes = new TreeMap<>();
    for (int i = 0; i < header.changes(); i++) {
      long time = timeBytes == 4 ? in.getInt(times + i * 4) : in.getLong(times + i * 8);
      changes.put(time, shifts.get(Byte.toUnsignedInt(in.get(indexes + i))));
    }
    skip(in, header.dataBytes(timeBytes));
    String rule = US_ASCII.decode(in).toString().strip();
    return new ZoneFile(shifts.get(0), changes, rule.isEmpty() ? null : new PosixZone(rule));
  }

  private static List<Shift> shifts(ByteBuffer in, int start, Header header) {
    int namesAt = start + header.shifts() * 6;
    String names = US_ASCII.decode(in.slice(namesAt, header.characters())).toString();
    List<Shift> shifts = new ArrayList<>();
    for (int at = start; at < namesAt; at += 6) {
      int name = Byte.toUnsignedInt(in.get(at + 5));
      shifts.add(
          new Shift(
              in.getInt(at), in.get(at + 4) != 0, names.substring(name, names.indexOf(0, name))));
    }
    return shifts;
  }

  private static void skip(ByteBuffer in, int bytes) {
    in.position(in.position() + bytes);
  }

  @Override
  public Shift at(long second) {
    Map.Entry<Long, Shift> last = changes.floorEntry(second);
    if (last == null) {
      return earliest;
    }
    return later != null && second >= changes.lastKey() ? later.at(second) : last.getValue();
  }
}
