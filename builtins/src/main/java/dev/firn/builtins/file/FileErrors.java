package dev.firn.builtins.file;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Plain words for I/O failures, whose own messages are often just an absolute path. */
public final class FileErrors {
  private FileErrors() {}

  /** What went wrong, without the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "it already exists";
    } else if (e instanceof DirectoryNotEmptyException) {
      return "the folder is not empty";
    } else if (e instanceof NotDirectoryException) {
      return "not a folder";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, "input or output failed");
  }

  static ColdError of(String name, IOException e) {
    return new ColdError(ErrorCode.FILE, "\"" + name + "\": " + reason(e));
  }

  /** Runs {@code action}, turning its failure into {@code ~file}. */
  static <T> T attempt(String name, Action<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw of(name, e);
    }
  }

  @FunctionalInterface
  interface Action<T> {
    T run() throws IOException;
  }
}
