package dev.firn.server.net.world.connection;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Task;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.ConnectionLimiter;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.SharedLimits;
import dev.firn.server.settings.NetworkLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The connections of one world, and which object holds each. */
public final class ConnectionTable {
  private final WorldThread loop;
  private final SharedLimits limits;
  private final UncommittedOutput uncommitted;
  private final InputScheduler scheduler;
  private final ByteBudget outputBudget;
  private final AtomicInteger connections = new AtomicInteger();
  private final AtomicInteger players = new AtomicInteger();
  private final AtomicLong commands = new AtomicLong();
  private final AtomicLong numbers = new AtomicLong();

  /** Every connection with an open socket: one that has ended may still have output to deliver. */
  private final Set<WorldConnection> open = ConcurrentHashMap.newKeySet();

  private final IdentityHashMap<ColdObject, WorldConnection> held = new IdentityHashMap<>();

  /**
   * OutputQueue counts until its commit even when its socket is gone, so shedding looks again here.
   */
  private long nextShedding;

  public ConnectionTable(WorldThread loop, SharedLimits limits) {
    this.loop = loop;
    this.limits = limits;
    uncommitted = new UncommittedOutput(loop);
    scheduler = new InputScheduler(loop, uncommitted::seal);
    outputBudget = limits.outputBudget();
  }

  /** From any thread: takes a new connection, whose first turn is to run {@code introduce}. */
  public WorldConnection receive(Handover handover, Consumer<WorldConnection> introduce) {
    return new WorldConnection(this, handover, introduce);
  }

  NetworkLimits limits() {
    return limits.settings();
  }

  Limits valueLimits() {
    return loop.engine().options().limits();
  }

  Names names() {
    return loop.engine().database();
  }

  ConnectionLimiter limiter() {
    return limits.limiter();
  }

  ByteBudget outputBudget() {
    return outputBudget;
  }

  /** From any thread: queues work for the world's. */
  void execute(Runnable work) {
    loop.execute(work);
  }

  UncommittedOutput uncommitted() {
    return uncommitted;
  }

  InputScheduler scheduler() {
    return scheduler;
  }

  long nextNumber() {
    return numbers.incrementAndGet();
  }

  void countCommand() {
    commands.incrementAndGet();
  }

  public long commandCount() {
    return commands.get();
  }

  void countPlayers(int change) {
    players.addAndGet(change);
  }

  /** How many have logged in. From any thread. */
  public int playerCount() {
    return players.get();
  }

  public int connectionCount() {
    return connections.get();
  }

  void add(WorldConnection connection) {
    open.add(connection);
    connections.incrementAndGet();
  }

  /** As in Genesis, a connection that comes to an object closes the one it had. */
  void assign(WorldConnection connection, @Nullable ColdObject from, ColdObject to) {
    if (from != null) {
      held.remove(from, connection);
    }
    WorldConnection old = held.put(to, connection);
    if (old != null) {
      old.close();
    }
  }

  public @Nullable WorldConnection heldBy(ColdObject object) {
    return held.get(object);
  }

  /** Takes a connection from the world. */
  void remove(WorldConnection connection, @Nullable ColdObject holder) {
    connections.decrementAndGet();
    if (holder != null) {
      held.remove(holder, connection);
    }
  }

  /** From any thread, when the socket of a removed connection has closed. */
  void forget(WorldConnection connection) {
    open.remove(connection);
  }

  /** A driver call, or null if the object is gone. */
  public @Nullable Task call(ColdObject object, Symbol method, Value... arguments) {
    return object.isDestroyed() ? null : loop.engine().start(object, method, arguments);
  }

  public void sweep() {
    long now = System.nanoTime();
    open.forEach(connection -> connection.sweep(now));
  }

  /** Drops the slowest readers if all unread output together is over its limit. */
  void shedOutput() {
    if (outputBudget.used() <= limits().totalOutputBytes()) {
      nextShedding = 0;
      return;
    }
    if (outputBudget.used() < nextShedding) {
      return;
    }
    record Backlog(OutputLimiter reader, long bytes) {}
    List<Backlog> backlogs = new ArrayList<>();
    open.forEach(
        connection ->
            backlogs.add(new Backlog(connection.limiter(), connection.limiter().backlog())));
    backlogs.sort(Comparator.comparingLong(Backlog::bytes).reversed());
    long total = backlogs.stream().mapToLong(Backlog::bytes).sum();
    long margin = limits().totalOutputBytes() / 8;
    for (Backlog backlog : backlogs) {
      if (total > limits().totalOutputBytes() - margin) {
        total -= backlog.bytes;
        backlog.reader.drop();
      }
    }
    nextShedding = outputBudget.used() + margin;
  }

  public List<ConnectionInfo> connections() {
    long now = System.nanoTime();
    return open.stream()
        .map(connection -> connection.info(now))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparing(ConnectionInfo::connected).reversed())
        .toList();
  }

  /** From any thread. */
  public void tellPlayersNow(String line) {
    open.forEach(connection -> connection.tellNow(line));
  }
}
