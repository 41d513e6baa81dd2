package dev.firn.lang.textdump;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A dump that cannot be read or written. The message is for the user, and says where and why. */
public final class DumpException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DumpException(String message) {
    super(message);
  }

  DumpException(Location where, String cause) {
    super(where + ": " + cause);
  }

  DumpException(Path file, IOException cause) {
    super(file + ": " + reason(cause), cause);
  }

  // The JDK's message for these is just the path again.
  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileSystemException refusal && refusal.getReason() != null) {
      return refusal.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
