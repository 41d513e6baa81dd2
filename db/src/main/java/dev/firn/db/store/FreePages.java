package dev.firn.db.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.slf4j.LoggerFactory;

/** Gives the pages that deletions leave free back to the disk, in steps that commits can pass. */
final class FreePages {
  /** SQLite soon uses so little again: 4 MB, or an eighth of the file. */
  private static final long FEWEST_WORTH_GIVING = 1024;

  private static final int SMALLEST_SHARE = 8;
  private static final int PAGES_A_STEP = 256;
  private static final int INCREMENTAL = 2;

  private final Path file;
  private final Connection connection;
  private boolean isGiving;

  /** The file is cut only when the log is folded into it, which a snapshot can put off. */
  private boolean isCutOwed;

  private boolean hasFailed;

  FreePages(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
  }

  /** Rewrites a file from before stores could shrink, in one transaction, so that it can. */
  static void enable(Path file, Connection connection) {
    try {
      if (Sqlite.number(connection, "PRAGMA auto_vacuum") != INCREMENTAL) {
        Sqlite.execute(connection, "PRAGMA auto_vacuum = INCREMENTAL");
        Sqlite.execute(connection, "VACUUM");
        cut(connection);
      }
    } catch (SQLException e) {
      warn(file, e);
    }
  }

  /** Takes one step, if any is wanted, and says whether another is. */
  boolean giveBackSome() {
    if (hasFailed) {
      return false;
    }
    try {
      long free = Sqlite.number(connection, "PRAGMA freelist_count");
      isGiving = isGiving ? free > 0 : isWorthGiving(free);
      if (isGiving) {
        try (Statement statement = connection.createStatement()) {
          statement.executeUpdate("PRAGMA incremental_vacuum(" + PAGES_A_STEP + ")");
        }
        isCutOwed = true;
      } else if (isCutOwed) {
        isCutOwed = !cut(connection);
      }
      return isGiving;
    } catch (SQLException e) {
      hasFailed = true;
      warn(file, e);
      return false;
    }
  }

  private boolean isWorthGiving(long free) throws SQLException {
    return free >= FEWEST_WORTH_GIVING
        && free >= Sqlite.number(connection, "PRAGMA page_count") / SMALLEST_SHARE
        && Sqlite.number(connection, "PRAGMA auto_vacuum") == INCREMENTAL;
  }

  /** Folds the log into the file and empties it, unless that would mean waiting for a reader. */
  private static boolean cut(Connection connection) throws SQLException {
    Sqlite.execute(connection, "PRAGMA busy_timeout = 0");
    try {
      return Sqlite.number(connection, "PRAGMA wal_checkpoint(TRUNCATE)") == 0;
    } finally {
      Sqlite.execute(connection, "PRAGMA busy_timeout = " + Sqlite.BUSY_MILLIS);
    }
  }

  private static void warn(Path file, SQLException cause) {
    LoggerFactory.getLogger(FreePages.class)
        .warn(
            "The store will give no space back until the next start: {}",
            SqliteErrors.of("shrink", file, cause).getMessage());
  }
}
