package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;

/** Which of PostgreSQL's errors pass, and plain words for them all. */
final class PostgresErrors {
  static final String READ_ONLY = "25006";
  static final String CLASHED = "40001";
  static final String NULL_REFUSED = "23502";

  /** Connections, sessions that were ended or cannot start yet, and transactions that clashed. */
  private static final Set<String> PASSING_CLASSES = Set.of("08", "57", "40");

  private static final Set<String> PASSING = Set.of(READ_ONLY, "53300", "55P03");
  private static final String PASSWORD_ADVICE =
      "; put the right one in FIRN_STORE_PASSWORD, or in a file named by store.password_file";

  private PostgresErrors() {}

  /** Whether the same might work on a new connection. */
  static boolean mayPass(SQLException failure) {
    String state = stateOf(failure);
    return PASSING.contains(state) || PASSING_CLASSES.contains(state.substring(0, 2));
  }

  /** A failure of what {@code action} names, such as "read". */
  static StoreException of(String action, PostgresAddress address, SQLException cause) {
    String state = stateOf(cause);
    if (state.equals("42P01") || state.equals("42703")) {
      return StoreException.damaged(address, "its tables are not as they should be");
    }
    return new StoreException("cannot " + action + " " + address + ": " + reason(cause), cause);
  }

  static String reason(SQLException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof UnknownHostException) {
      return "there is no such host";
    } else if (cause instanceof ConnectException) {
      return "nothing accepts connections there; is PostgreSQL running?";
    } else if (cause instanceof SocketTimeoutException) {
      return "the database does not answer";
    }
    String said =
        String.valueOf(failure.getMessage())
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("^(ERROR|FATAL|PANIC): ", "")
            .replaceFirst("\\.$", "");
    return switch (stateOf(failure)) {
      case "28P01" -> said + PASSWORD_ADVICE;
      case "08004" -> said.contains("password") ? "it needs a password" + PASSWORD_ADVICE : said;
      case "08006" -> "the connection was lost";
      case "3D000" -> said + "; make it with createdb";
      case "42501" -> said + "; the role needs to own the schema, or CREATE on the database";
      case "42P07" -> said + "; give the world a schema of its own with currentSchema in the URL";
      case "53100" -> "the database's disk is full";
      default -> said;
    };
  }

  static String stateOf(SQLException failure) {
    String state = Objects.requireNonNullElse(failure.getSQLState(), "");
    return state.length() < 2 ? "XX000" : state;
  }
}
