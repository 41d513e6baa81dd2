package dev.firn.lang.textdump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file line by line, however an editor saved it: UTF-8, UTF-16 or UTF-32 with or
 * without a byte-order mark, or Windows-1252; LF, CR LF or CR; with or without a last line end.
 *
 * <p>UTF-8 or Windows-1252 is decided for each line, because an old world's dump holds whatever its
 * players typed.
 */
public final class SavedText implements Closeable {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final int SNIFFED_BYTES = 4;

  private final Reader reader;
  private final boolean bytewise;
  private final char[] buffer = new char[16 * 1024];
  private int position;
  private int limit;
  private int pendingBlankLines;
  private int lineNumber;
  private int firstLegacyLine;

  /** Starts to read a stream, and owns it from here on. */
  public SavedText(InputStream stream) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, SNIFFED_BYTES);
    try {
      byte[] start = in.readNBytes(SNIFFED_BYTES);
      in.unread(start);
      Charset charset = sniff(start);
      bytewise = charset.equals(ISO_8859_1);
      reader = new InputStreamReader(in, charset);
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  /** A whole file, with no byte-order mark and a line feed after every line. */
  public static String read(Path file) throws IOException {
    StringBuilder all = new StringBuilder();
    try (SavedText text = new SavedText(Files.newInputStream(file))) {
      for (String line = text.nextLine(); line != null; line = text.nextLine()) {
        all.append(line).append('\n');
      }
    }
    return all.toString();
  }

  /** Lines as bytes, with the encoding, mark and line ends of a file's earlier content. */
  public static byte[] encodeLike(byte[] earlier, List<String> lines) {
    Charset sniffed = sniff(Arrays.copyOf(earlier, Math.min(earlier.length, SNIFFED_BYTES)));
    // Windows-1252 becomes UTF-8, which can hold whatever the new lines do.
    Charset charset = sniffed.equals(ISO_8859_1) ? UTF_8 : sniffed;
    String old = new String(earlier, charset);
    String end = old.contains("\r\n") ? "\r\n" : "\n";
    StringBuilder text = new StringBuilder();
    byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
    if (Arrays.equals(mark, Arrays.copyOf(earlier, mark.length))) {
      text.append(BYTE_ORDER_MARK);
    }
    lines.forEach(line -> text.append(line).append(end));
    return text.toString().getBytes(charset);
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String nextLine() throws IOException {
    if (pendingBlankLines > 0) {
      pendingBlankLines--;
      lineNumber++;
      return "";
    }
    if (!fill()) {
      return null;
    }
    lineNumber++;
    String raw = rawLine();
    String line = bytewise ? decode(raw) : raw;
    // Files joined end to end carry their marks along, so any line may start with one.
    int from = !line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    boolean dosEnd = !line.isEmpty() && line.charAt(line.length() - 1) == DOS_END_OF_FILE;
    return line.substring(from, line.length() - (dosEnd ? 1 : 0));
  }

  /** The number, from 1, of the line last returned. */
  public int lineNumber() {
    return lineNumber;
  }

  /** The number of the first line so far that was read as Windows-1252, or 0. */
  public int firstLegacyLine() {
    return firstLegacyLine;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** A wide encoding by its mark or by the zeros around ASCII; else one char for each byte. */
  private static Charset sniff(byte[] start) {
    if (start.length < 2) {
      return ISO_8859_1;
    }
    int first = ByteBuffer.wrap(start).getChar();
    int second = start.length == SNIFFED_BYTES ? ByteBuffer.wrap(start).getChar(2) : -1;
    if (first == 0 && second > 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0xFFFE || (start[0] != 0 && start[1] == 0)) {
      return second == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return first == BYTE_ORDER_MARK || start[0] == 0 ? UTF_16BE : ISO_8859_1;
  }

  private String rawLine() throws IOException {
    StringBuilder line = new StringBuilder();
    while (fill()) {
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (position < limit) {
        skipLineEnd();
        break;
      }
    }
    return line.toString();
  }

  // Any run of CRs before an LF is one line end: converting a file twice leaves CR CR LF.
  private void skipLineEnd() throws IOException {
    int returns = 0;
    while (fill() && buffer[position] == '\r') {
      position++;
      returns++;
    }
    if (fill() && buffer[position] == '\n') {
      position++;
    } else {
      pendingBlankLines = returns - 1;
    }
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, reader.read(buffer));
    }
    return position < limit;
  }

  private String decode(String raw) {
    int bits = 0;
    for (int i = 0; i < raw.length(); i++) {
      bits |= raw.charAt(i);
    }
    if (bits < 0x80) {
      return raw;
    }
    byte[] bytes = raw.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      if (firstLegacyLine == 0) {
        firstLegacyLine = lineNumber;
      }
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
