package dev.firn.server.console;

import dev.firn.lang.syntax.TypedCode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a console's entries come from. */
interface Input {
  /** The next command, or code of as many lines as close its brackets; null at the end. */
  @Nullable String entry() throws IOException;

  /** A new password, or null if none was settled on. */
  @Nullable String newPassword() throws IOException;

  /** Whether an entry goes on in the next line. A command's brackets need not be closed. */
  static boolean isUnfinished(String entry) {
    return Command.parse(entry) == null && TypedCode.isUnfinished(entry);
  }
}
