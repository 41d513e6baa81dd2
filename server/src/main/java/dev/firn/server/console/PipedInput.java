package dev.firn.server.console;

import dev.firn.lang.textdump.SavedText;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Entries from a script, however an editor saved it, or from another program. */
final class PipedInput implements Input {
  private final SavedText lines;

  PipedInput(InputStream script) throws IOException {
    lines = new SavedText(script);
  }

  @Override
  public @Nullable String entry() throws IOException {
    String line = lines.nextLine();
    if (line == null) {
      return null;
    }
    StringBuilder entry = new StringBuilder(line);
    while (Input.isUnfinished(entry.toString()) && (line = lines.nextLine()) != null) {
      entry.append('\n').append(line);
    }
    return entry.toString();
  }

  @Override
  public @Nullable String newPassword() throws IOException {
    return lines.nextLine();
  }
}
