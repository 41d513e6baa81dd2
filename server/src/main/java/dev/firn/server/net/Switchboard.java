package dev.firn.server.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Task;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.client.ByteBudget;
import dev.firn.server.net.telnet.ServerStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Which object holds which connection, and all that the connections of one world share. */
final class Switchboard {
  private final WorldThread loop;
  private final NetworkSettings.General settings;
  private final Gate gate;
  private final Outbox outbox;
  private final Turns turns;
  private final ByteBudget inputBudget;
  private final ByteBudget outputBudget;
  private final Semaphore compressors;
  private final AtomicInteger connections = new AtomicInteger();
  private final AtomicInteger players = new AtomicInteger();
  private final AtomicLong commands = new AtomicLong();
  private final AtomicLong numbers = new AtomicLong();
  private final ServerStatus status = new ServerStatus(players::get);

  /** Every link with an open socket: one that has ended may still have output to deliver. */
  private final Set<Link> links = ConcurrentHashMap.newKeySet();

  private final IdentityHashMap<ColdObject, Link> held = new IdentityHashMap<>();

  /** Output counts until its commit even when its socket is gone, so shedding looks again here. */
  private long nextShedding;

  Switchboard(WorldThread loop, NetworkSettings.General settings) {
    this.loop = loop;
    this.settings = settings;
    gate = new Gate(settings.limits(), System::nanoTime);
    outbox = new Outbox(loop);
    turns = new Turns(loop, outbox::seal);
    inputBudget = new ByteBudget(settings.limits().totalInputBytes());
    outputBudget = new ByteBudget(settings.limits().totalOutputBytes());
    compressors = new Semaphore(settings.limits().compressedConnections());
  }

  NetworkLimits limits() {
    return settings.limits();
  }

  String hostName() {
    return settings.hostName();
  }

  Limits valueLimits() {
    return loop.engine().options().limits();
  }

  Names names() {
    return loop.engine().database();
  }

  Gate gate() {
    return gate;
  }

  Outbox outbox() {
    return outbox;
  }

  Turns turns() {
    return turns;
  }

  ByteBudget inputBudget() {
    return inputBudget;
  }

  ByteBudget outputBudget() {
    return outputBudget;
  }

  Semaphore compressors() {
    return compressors;
  }

  ServerStatus status() {
    return status;
  }

  long nextNumber() {
    return numbers.incrementAndGet();
  }

  void countCommand() {
    commands.incrementAndGet();
  }

  long commandCount() {
    return commands.get();
  }

  void countPlayers(int change) {
    players.addAndGet(change);
  }

  int connectionCount() {
    return connections.get();
  }

  void add(Link link) {
    links.add(link);
    connections.incrementAndGet();
  }

  /** As in Genesis, a connection that comes to an object closes the one it had. */
  void assign(Link link, @Nullable ColdObject from, ColdObject to) {
    if (from != null) {
      held.remove(from, link);
    }
    Link old = held.put(to, link);
    if (old != null) {
      old.close();
    }
  }

  @Nullable Link heldBy(ColdObject object) {
    return held.get(object);
  }

  /** Takes a link from the world. */
  void remove(Link link, @Nullable ColdObject holder) {
    connections.decrementAndGet();
    if (holder != null) {
      held.remove(holder, link);
    }
  }

  /** From any thread, when the socket of a removed link has closed. */
  void forget(Link link) {
    links.remove(link);
  }

  /** A driver call, or null if the object is gone. */
  @Nullable Task call(ColdObject object, Symbol method, Value... arguments) {
    return object.isDestroyed() ? null : loop.engine().start(object, method, arguments);
  }

  void sweep() {
    long now = System.nanoTime();
    links.forEach(link -> link.sweep(now));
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
    record Backlog(Link link, long bytes) {}
    List<Backlog> backlogs = new ArrayList<>();
    links.forEach(link -> backlogs.add(new Backlog(link, link.backlog())));
    backlogs.sort(Comparator.comparingLong(Backlog::bytes).reversed());
    long total = backlogs.stream().mapToLong(Backlog::bytes).sum();
    long margin = limits().totalOutputBytes() / 8;
    for (Backlog backlog : backlogs) {
      if (total > limits().totalOutputBytes() - margin) {
        total -= backlog.bytes;
        backlog.link.drop();
      }
    }
    nextShedding = outputBudget.used() + margin;
  }

  List<ConnectionInfo> connections() {
    long now = System.nanoTime();
    return links.stream()
        .map(link -> link.info(now))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparing(ConnectionInfo::connected).reversed())
        .toList();
  }

  /** From any thread. */
  void tellPlayersNow(String line) {
    links.forEach(link -> link.tellNow(line));
  }
}
