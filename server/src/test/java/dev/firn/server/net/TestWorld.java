package dev.firn.server.net;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.settings.NetworkSettings;
import dev.firn.server.settings.Protocol;
import dev.firn.server.toml.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A network on real loopback sockets before a tiny world, whose commits a test can hold back. Each
 * connection gets a child of {@code $peer}, which says "hello" and then echoes. Objects report by
 * {@code $sys.note()}.
 */
final class TestWorld implements WorldThread, AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final Logger LOG = LoggerFactory.getLogger(TestWorld.class);

  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          body -> Engine.newThread("test-world", body),
          new ThreadPoolExecutor.DiscardPolicy());
  private final Database database = Database.inMemory(Dialect.CLASSIC);
  private final Engine engine =
      new Engine(database, Catalog.of(Dialect.CLASSIC), EngineOptions.SERVING, this);
  private final Network network;
  private CompletableFuture<Void> disk = CompletableFuture.completedFuture(null);
  private CompletableFuture<Void> released = disk;

  /** With these settings, and with telnet and the web client on free ports that feed port 0. */
  TestWorld(String settings) {
    network = new Network(this, read(settings).withGamePort(0));
    ColdObject root = database.create(Database.ROOT, List.of());
    root.setName(Symbol.of("root"));
    database.create(Database.SYS, List.of(root)).setName(Symbol.of("sys"));
    database.create(List.of(root)).setName(Symbol.of("peer"));
    eval("add_var('notes); set_var('notes, []);");
    method("sys.note", "arg note; notes += [note];");
    method("root.send", "arg text; return cwrite(strings_to_buf([text]));");
    method(
        "sys.connect", "arg @all; var p; p = create([$peer]); reassign_connection(p); p.open();");
    method("peer.open", ".send(\"hello\");");
    method("peer.parse", "arg bytes; cwrite(bytes);");
    method("peer.disconnect", "$sys.note('disconnect);");
    engine.onFailure(task -> LOG.debug("{}", task.failure().lines()));
    eval("bind_port(0);");
  }

  static NetworkSettings read(String settings) {
    Section top = Section.parse(Path.of("firn.toml"), settings);
    NetworkSettings network = NetworkSettings.read(top);
    top.refuseUnknownKeys();
    return network;
  }

  /** A {@code [[listener]]} on a free port of loopback, to which more keys can be added. */
  static String listener(String protocol) {
    return "[[listener]]\naddress = \"127.0.0.1:0\"\nprotocol = \"" + protocol + "\"\n";
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("Waited in vain for " + what);
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }

  Network network() {
    return network;
  }

  /** The port of the last listener that speaks a protocol. */
  int port(Protocol protocol) {
    List<BoundAddress> all = new ArrayList<>(network.boundAddresses());
    all.removeIf(bound -> bound.protocol() != protocol);
    return all.get(all.size() - 1).address().getPort();
  }

  /** A telnet client that has been greeted. */
  TestClient client() {
    TestClient client = new TestClient(port(Protocol.TELNET));
    client.expect("hello");
    return client;
  }

  /** Defines {@code object.name}. */
  TestWorld method(String reference, String body) {
    String[] names = reference.split("\\.");
    return onThread(
        () -> {
          engine.compile(body.lines().toList());
          database
              .find(Symbol.of(names[0]))
              .putMethod(Symbol.of(names[1]), body.lines().toList(), Access.PUBLIC, Set.of(), null);
          return this;
        });
  }

  /** Makes each line run this code, with its text in {@code line}. */
  TestWorld onLine(String code) {
    return method("peer.parse", "arg bytes; var line, i; line = buf_to_strings(bytes)[1];" + code);
  }

  /** The literal of what the code returns as {@code $sys}, or of its error. */
  String eval(String code) {
    return onThread(
        () -> {
          Task task = engine.evaluate(database.find(Database.SYS), code.lines().toList());
          return Literals.of(
              task.failure() == null ? task.result() : task.failure().code(), database);
        });
  }

  /** The literal of the list of notes, once there are so many. */
  String notes(int count) {
    await(count + " notes", () -> Integer.parseInt(eval("return listlen(notes);")) >= count);
    return eval("return notes;");
  }

  /** Makes commits wait until the test completes, or fails, the future. */
  CompletableFuture<Void> stallDisk() {
    return onThread(() -> disk = new CompletableFuture<>());
  }

  <T> T onThread(Callable<T> work) {
    try {
      return thread.submit(work).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void execute(Runnable work) {
    thread.execute(work);
  }

  @Override
  public void afterCommit(Runnable release) {
    released = released.runAfterBoth(disk, release);
  }

  @Override
  public Engine engine() {
    return engine;
  }

  /** Ends the world's thread, as a server does before it closes the network. */
  Network stopLoop() {
    thread.shutdownNow();
    await("the world's thread to end", thread::isTerminated);
    return network;
  }

  @Override
  public void close() {
    stopLoop();
    network.close();
  }
}
