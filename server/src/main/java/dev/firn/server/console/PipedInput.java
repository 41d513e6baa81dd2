package dev.firn.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.jspecify.annotations.Nullable;

/** Entries from a script or another program. */
final class PipedInput implements Input {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final BufferedReader lines;

  PipedInput(InputStream script) {
    lines = new BufferedReader(new InputStreamReader(script, UTF_8));
  }

  @Override
  public @Nullable String entry() throws IOException {
    String line = lines.readLine();
    if (line == null) {
      return null;
    }
    StringBuilder entry =
        new StringBuilder(line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line);
    while (Input.isUnfinished(entry.toString()) && (line = lines.readLine()) != null) {
      entry.append('\n').append(line);
    }
    return entry.toString();
  }

  @Override
  public @Nullable String newPassword() throws IOException {
    return lines.readLine();
  }
}
