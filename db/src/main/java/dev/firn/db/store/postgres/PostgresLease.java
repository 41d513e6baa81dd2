package dev.firn.db.store.postgres;

import dev.firn.db.object.Lease;
import dev.firn.db.object.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This process's hold on a world, kept up by a heartbeat on a thread and a session of its own.
 *
 * <p>Commits do not rest on it: each proves by itself that the world is still held. The beats tell
 * a standby to keep waiting, and tell this server that output which needs no commit may go. Nobody
 * takes over until the beats have stopped for longer than one is good for.
 */
final class PostgresLease implements Lease {
  private static final Logger LOG = LoggerFactory.getLogger(PostgresLease.class);
  private static final Duration PERIOD = Duration.ofMillis(250);
  private static final Duration GOOD_FOR = Takeover.WITHOUT_SESSION.minusMillis(250);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(4);
  private static final String BEAT =
      "SELECT " + Holder.COLUMNS + ", CASE WHEN token = ? THEN nextval('beats') END FROM holder";

  private final PostgresAddress address;
  private final Duration patience;
  private final long token;
  private final RenewedConnection session = new RenewedConnection(this, "reach", this::setUp);
  private final List<RenewedConnection> others = new CopyOnWriteArrayList<>();
  private final Thread thread = new Thread(this::beatUntilReleased, "firn-lease");
  private final CompletableFuture<StoreException> lost = new CompletableFuture<>();
  private final AtomicLong stalledNanos = new AtomicLong();

  /** The world's count of commits, as of the last that is known to be durable. */
  private volatile long commits;

  private volatile boolean isReleased;
  private volatile boolean isOut;
  private long certainUntil = System.nanoTime();
  private CompletableFuture<Void> nextBeat = new CompletableFuture<>();

  private PostgresLease(PostgresAddress address, Duration patience, Holder holder) {
    this.address = address;
    this.patience = patience;
    this.token = holder.token();
    this.commits = holder.commits();
  }

  /** Takes the world, and if it {@code waits}, waits for as long as another has it. */
  static PostgresLease take(PostgresAddress address, Duration patience, boolean waits) {
    Takeover.Claim claim = Takeover.take(address, waits);
    PostgresLease lease = new PostgresLease(address, patience, claim.holder());
    lease.session.adopt(claim.session());
    lease.session.run(lease::setUp);
    lease.session.run(lease::beat);
    lease.thread.setDaemon(true);
    lease.thread.start();
    return lease;
  }

  private void setUp(Connection connection) throws SQLException {
    Queries.limitSilence(connection, LONGEST_SILENCE);
    Holder.mark(connection, token);
    // A beat need not last, and must not wait for a disk or a replica.
    Queries.execute(connection, "SET synchronous_commit = off");
    // They have probably gone the same way, and may be slow to notice.
    others.forEach(RenewedConnection::interrupt);
  }

  private void beatUntilReleased() {
    try {
      while (!isReleased) {
        LockSupport.parkNanos(PERIOD.toNanos());
        session.run(this::beat);
      }
    } catch (StoreException e) {
      LOG.trace("The heartbeat has stopped", e);
    }
  }

  private void beat(Connection connection) throws SQLException {
    long sent = System.nanoTime();
    verify(connection, BEAT, token);
    if (isOut) {
      isOut = false;
      LOG.info("The database is back");
    }
    CompletableFuture<Void> waiting;
    synchronized (this) {
      certainUntil = sent + GOOD_FOR.toNanos();
      waiting = nextBeat;
      nextBeat = new CompletableFuture<>();
    }
    waiting.complete(null);
  }

  /** Throws unless a query for the holder finds this one, and every commit that it has made. */
  Holder verify(Connection connection, String query, Object... parameters) throws SQLException {
    long confirmed = commits;
    Holder holder = Queries.first(connection, query, Holder::in, parameters);
    if (holder == null) {
      throw Holder.missing(address);
    }
    if (holder.commits() < confirmed) {
      throw new StoreException.LostCommits(
          "the database has lost the last %d commits of the world in %s, as happens when a replica that was behind is promoted. Start the server again to go on from what is left"
              .formatted(confirmed - holder.commits(), address));
    }
    if (holder.token() != token) {
      throw new StoreException.HeldElsewhere(
          "the world in " + address + " has been taken over by " + holder.name());
    }
    return holder;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the action only passes the news on
  public void whenLost(Consumer<StoreException> action) {
    lost.thenAccept(action);
  }

  @Override
  public synchronized CompletableFuture<Void> whenCertain() {
    if (lost.isDone()) {
      return CompletableFuture.failedFuture(lost.join());
    }
    // A beat may itself be old by the time that it comes back.
    return System.nanoTime() - certainUntil < 0
        ? CompletableFuture.completedFuture(null)
        : nextBeat.thenCompose(beaten -> whenCertain());
  }

  @Override
  public synchronized boolean isCertain() {
    return !lost.isDone() && !isOut && System.nanoTime() - certainUntil < 0;
  }

  @Override
  public long stalledNanos() {
    return stalledNanos.get();
  }

  void noteStall(long nanos) {
    stalledNanos.addAndGet(nanos);
  }

  void noteOutage(SQLException cause) {
    if (!isOut && Thread.currentThread().equals(thread)) {
      isOut = true;
      LOG.warn(
          "Lost the database ({}); holding output, and trying for {} s",
          PostgresErrors.reason(cause),
          patience.toSeconds());
    }
  }

  /** Another connection of this holder's, for one thread. */
  RenewedConnection connection(String action, RenewedConnection.Work setUp) {
    RenewedConnection connection = new RenewedConnection(this, action, setUp);
    others.add(connection);
    return connection;
  }

  /** Ends the lease for a reason, and gives the first reason that there was. */
  StoreException lose(StoreException reason) {
    lost.complete(reason);
    CompletableFuture<Void> waiting;
    synchronized (this) {
      waiting = nextBeat;
    }
    waiting.complete(null);
    others.forEach(RenewedConnection::interrupt);
    return lost.join();
  }

  void requireKept() {
    if (lost.isDone()) {
      throw lost.join();
    }
    if (isReleased) {
      throw new StoreException("the world in " + address + " has been closed");
    }
  }

  /** Lets the next server have the world at once. If that cannot be said, it waits a little. */
  void release() {
    isReleased = true;
    others.forEach(RenewedConnection::close);
    LockSupport.unpark(thread);
    try {
      thread.join(LONGEST_SILENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      certainUntil = System.nanoTime();
    }
    session.closeAfter(
        connection ->
            Queries.execute(
                connection, "UPDATE holder SET token = ? WHERE token = ?", Holder.NOBODY, token));
  }

  PostgresAddress address() {
    return address;
  }

  Duration patience() {
    return patience;
  }

  long token() {
    return token;
  }

  long commits() {
    return commits;
  }

  void noteCommit(long number) {
    commits = number;
  }
}
