package dev.firn.db.store;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** The store cannot do what was asked. The message is for the operator, and says what to do. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StoreException(String message) {
    super(message);
  }

  private StoreException(String message, Throwable cause) {
    super(message, cause);
  }

  static StoreException damaged(Path file, String how) {
    return new StoreException(
        "the world in "
            + file.getParent()
            + " is damaged: "
            + how
            + ". Nothing was changed. To restore it, move the folder aside and copy a backup"
            + " to its place");
  }

  /** A failure of what {@code action} names, such as "read", with its cause in plain words. */
  static StoreException of(String action, Path file, Throwable cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof SQLException failure) {
      SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
      switch (code) {
        case SQLITE_CORRUPT, SQLITE_NOTADB -> {
          return damaged(file, file.getFileName() + " is not a sound SQLite file");
        }
        case SQLITE_FULL -> reason = "the disk is full";
        case SQLITE_IOERR -> reason = "the disk reported an error, or is full";
        case SQLITE_READONLY -> reason = "the file is read-only";
        case SQLITE_CANTOPEN -> reason = "the file or its folder cannot be opened";
        case SQLITE_BUSY -> reason = "another program has locked the file";
        default -> {}
      }
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason += " is a file, not a folder";
    }
    return new StoreException("cannot " + action + " " + file + ": " + reason, cause);
  }
}
