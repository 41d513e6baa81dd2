package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches a world's holder until it is gone, and takes its place. Silence is timed here, on a clock
 * that cannot be set, so no two machines' clocks are ever compared.
 */
final class Takeover {
  /** A holder with no session may be connecting again. This is longer than a beat is good for. */
  static final Duration WITHOUT_SESSION = Duration.ofSeconds(2);

  /** If the watcher lost its connection too, the database has probably just come back. */
  private static final Duration AFTER_OUTAGE = Duration.ofSeconds(4);

  /** A holder that has a session and does not beat is frozen, or cut off. */
  private static final Duration WITH_SESSION = Duration.ofSeconds(10);

  private static final Duration LOOK = Duration.ofMillis(100);
  private static final Logger LOG = LoggerFactory.getLogger(Takeover.class);
  private static final String BEAT = "(SELECT last_value + is_called::int FROM beats)";

  /** A world that is now this process's, and the session that shows it. */
  record Claim(Holder holder, Connection session) {}

  /** All that changes while a holder lives. */
  private record Signs(long token, String name, long beat, boolean hasSession) {}

  private final PostgresAddress address;
  private final boolean waits;
  private boolean hasSeenHolder;
  private boolean hasHadOutage;

  private Takeover(PostgresAddress address, boolean waits) {
    this.address = address;
    this.waits = waits;
  }

  /** Takes the world unless its holder lives; if it {@code waits}, once the holder has gone. */
  static Claim take(PostgresAddress address, boolean waits) {
    Takeover takeover = new Takeover(address, waits);
    for (boolean wasConnected = false; ; pause(LOOK)) {
      Connection connection = null;
      try {
        connection = address.connectToWrite();
        wasConnected = true;
        PostgresSchema.recognise(connection, address, true);
        Claim claim = new Claim(takeover.watch(connection), connection);
        connection = null;
        return claim;
      } catch (SQLException e) {
        if (!waits || !takeover.hasSeenHolder || !PostgresErrors.mayPass(e)) {
          throw PostgresErrors.of("open", address, e);
        }
        if (wasConnected) {
          LOG.warn("Still standing by, without the database: {}", PostgresErrors.reason(e));
        }
        wasConnected = false;
        takeover.hasHadOutage = true;
      } finally {
        RenewedConnection.drop(connection);
      }
    }
  }

  private Holder watch(Connection connection) throws SQLException {
    long connectedAt = System.nanoTime();
    Signs seen = look(connection);
    long quietSince = System.nanoTime();
    for (; ; pause(LOOK)) {
      Signs now = seen.token == Holder.NOBODY ? seen : look(connection);
      if (!waits && now.token != Holder.NOBODY && (now.hasSession || now.beat != seen.beat)) {
        throw inUse(now.name);
      }
      if (!now.equals(seen)) {
        seen = now;
        quietSince = System.nanoTime();
      }
      boolean isGone =
          hasPassed(quietSince, seen.hasSession ? WITH_SESSION : WITHOUT_SESSION)
              && (!hasHadOutage || hasPassed(connectedAt, AFTER_OUTAGE));
      if (seen.token == Holder.NOBODY || isGone) {
        Holder holder = claim(connection, seen);
        if (holder != null) {
          return holder;
        }
        seen = look(connection);
        quietSince = System.nanoTime();
      } else if (waits && !hasSeenHolder) {
        LOG.info("Standing by for the world in {}, which {} holds", address, seen.name);
        hasSeenHolder = true;
      }
    }
  }

  private Signs look(Connection connection) throws SQLException {
    Signs signs =
        Queries.first(
            connection,
            "SELECT token, name, %s, EXISTS (SELECT %s token) FROM holder"
                .formatted(BEAT, Holder.SESSIONS),
            row -> new Signs(row.getLong(1), row.getString(2), row.getLong(3), row.getBoolean(4)));
    if (signs == null) {
      throw Holder.missing(address);
    }
    return signs;
  }

  /** Null if the holder has stirred, or another has been quicker. */
  private @Nullable Holder claim(Connection connection, Signs seen) throws SQLException {
    if (seen.token != Holder.NOBODY) {
      endWriting(connection, seen.token);
    }
    long token = (new SecureRandom().nextLong(Long.MAX_VALUE / 2 - 1) + 1) * 2;
    Holder.mark(connection, token);
    Holder holder =
        Queries.first(
            connection,
            "UPDATE holder SET token = ?, name = convert_from(?, 'UTF8') WHERE token = ? AND %s = ? RETURNING %s"
                .formatted(BEAT, Holder.COLUMNS),
            Holder::in,
            token,
            ownName(),
            seen.token,
            seen.beat);
    if (holder == null) {
      Queries.execute(connection, "SELECT pg_advisory_unlock_all()");
    } else if (seen.token != Holder.NOBODY) {
      LOG.warn("Took the world over from {}", seen.name);
      if (look(connection).beat != seen.beat) {
        // It beat once more before it could see the claim, and trusts that beat for a while.
        pause(WITHOUT_SESSION);
      }
    }
    return holder;
  }

  /** A holder that froze in the middle of a commit has the row locked. */
  private static void endWriting(Connection connection, long token) throws SQLException {
    try {
      Holder.endSessions(connection, token + 1);
    } catch (SQLException e) {
      if (PostgresErrors.mayPass(e)) {
        throw e;
      }
      LOG.warn("Could not end the last server's session: {}", PostgresErrors.reason(e));
    }
  }

  private StoreException inUse(String holder) {
    return new StoreException.HeldElsewhere(
        "the world in "
            + address
            + " is already in use by "
            + holder
            + "; stop that first, or wait for it with firn serve --standby");
  }

  private static String ownName() {
    String machine;
    try {
      machine = InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // The machine cannot look its own name up, and the message starts with that name.
      machine = Objects.requireNonNullElse(e.getMessage(), "").split(":", -1)[0];
    }
    return "process " + ProcessHandle.current().pid() + " on " + machine;
  }

  private static boolean hasPassed(long since, Duration time) {
    return System.nanoTime() - since >= time.toNanos();
  }

  static void pause(Duration time) {
    for (long start = System.nanoTime(); !hasPassed(start, time); ) {
      LockSupport.parkNanos(time.toNanos() - (System.nanoTime() - start));
    }
  }
}
