package dev.firn.server.console;

import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.Parser;
import dev.firn.lang.syntax.TypedCode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a console's entries come from. */
interface Input {
  /** The next command, or code of as many lines as finish it; null at the end. */
  @Nullable String entry() throws IOException;

  /** A new password, or null if none was settled on. */
  @Nullable String newPassword() throws IOException;

  /** Whether an entry goes on in the next line. A command's brackets need not be closed. */
  static boolean isUnfinished(String entry) {
    return Command.parse(entry) == null && (TypedCode.isUnfinished(entry) || lacksItsEnd(entry));
  }

  /** As {@code 1 +} and {@code if (x)} do. Run alone, the latter would leave its body unguarded. */
  private static boolean lacksItsEnd(String code) {
    return !parses(code) && parses(code + "\n0;");
  }

  private static boolean parses(String code) {
    try {
      Parser.parseMethod(code.lines().toList());
      return true;
    } catch (CompileException e) {
      return false;
    }
  }
}
