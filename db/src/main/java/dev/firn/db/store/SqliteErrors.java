package dev.firn.db.store;

import dev.firn.db.object.StoreException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** Plain words for what goes wrong with a store's file. */
final class SqliteErrors {
  private SqliteErrors() {}

  static StoreException damaged(Path file, String how) {
    return StoreException.damaged(String.valueOf(file.getParent()), how);
  }

  static StoreException unsound(Path file) {
    return damaged(file, file.getFileName() + " is not a sound SQLite file");
  }

  /** A failure of what {@code action} names, such as "read". */
  static StoreException of(String action, Path file, Throwable cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof SQLException failure) {
      SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
      switch (code) {
        case SQLITE_CORRUPT, SQLITE_NOTADB -> {
          return unsound(file);
        }
        case SQLITE_FULL -> reason = "the disk is full";
        case SQLITE_IOERR -> reason = "the disk reported an error, or is full";
        case SQLITE_READONLY -> reason = "the file is read-only";
        case SQLITE_CANTOPEN -> reason = "the file or its folder cannot be opened";
        case SQLITE_BUSY -> reason = "another program has locked the file";
        default -> {}
      }
    } else if (cause instanceof FileSystemException failure) {
      reason = failure instanceof AccessDeniedException ? "permission denied" : failure.getReason();
      String culprit = failure.getFile();
      if (reason == null) {
        reason = failure.toString();
      } else if (culprit != null && !Path.of(culprit).endsWith(file)) {
        reason = culprit + ": " + reason;
      }
    }
    return new StoreException("cannot " + action + " " + file + ": " + reason, cause);
  }
}
