package dev.firn.server.cli;

import dev.firn.builtins.file.FileErrors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;

/** Turns whatever ended a command into one plain message. */
final class Failures {
  private Failures() {}

  /** Prints the message and gives the exit code. */
  static int report(Throwable failure, PrintWriter err) {
    err.println("firn: " + describe(failure));
    return 1;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return describe(unchecked.getCause());
    } else if (failure instanceof FileSystemException e && e.getFile() != null) {
      return e.getFile() + ": " + FileErrors.reason(e);
    } else if (failure instanceof IOException e) {
      return FileErrors.reason(e);
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more with, for example, FIRN_JAVA_OPTS=-Xmx4g";
    } else if (failure.getClass().getName().startsWith("dev.firn.")) {
      // Firn's own exceptions all carry a message that was written for this.
      return String.valueOf(failure.getMessage());
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "internal error: " + failure + (trace.length > 0 ? " at " + trace[0] : "");
  }
}
