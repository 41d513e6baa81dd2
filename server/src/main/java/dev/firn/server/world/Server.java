package dev.firn.server.world;

import dev.firn.builtins.Catalog;
import dev.firn.builtins.file.Programs;
import dev.firn.builtins.file.WorldFiles;
import dev.firn.builtins.system.Driver;
import dev.firn.builtins.system.Tunables;
import dev.firn.db.object.Database;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.server.loop.WorldLoop;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.metrics.Metrics;
import dev.firn.server.metrics.PrometheusEndpoint;
import dev.firn.server.net.Network;
import dev.firn.server.settings.LimitSettings;
import dev.firn.server.settings.NetworkSettings;
import dev.firn.server.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One world with all that serves it: its store, its thread, its sockets and its backups. */
public final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final int DEFAULT_PORT = 4000;

  private final Path folder;
  private final Settings settings;
  private final WorldLoop loop;
  private final Network network;
  private final Backups backups;
  private final ServingDriver driver;
  private final ServedTimers timers;
  private final Metrics metrics;
  private final List<String> startupArguments = new ArrayList<>();

  /** What to close once the loop has ended, newest first. */
  private final Deque<Runnable> closings;

  private volatile boolean hasStarted;

  private enum Role {
    SERVER,
    STANDBY,
    OFFLINE
  }

  private Server(Path folder, Settings settings, Role role, Deque<Runnable> closings) {
    boolean serving = role != Role.OFFLINE;
    this.folder = folder;
    this.settings = settings;
    this.closings = closings;
    WorldStore store = settings.storeOf(folder);
    Database database = role == Role.STANDBY ? store.openWhenFree() : store.open();
    closings.push(database::close);
    ScheduledExecutorService timer = HelperThreads.named("firn-timer");
    closings.push(timer::shutdownNow);
    backups = new Backups(folder, store, settings.backups());
    closings.push(backups::close);

    LimitSettings limits = settings.limits();
    loop =
        new WorldLoop(
            database,
            thread ->
                new Engine(database, Catalog.of(database.dialect()), limits.engine(), thread));
    driver = new ServingDriver(loop, backups);
    WorldFiles files = new WorldFiles(() -> folder, limits.openFiles());
    closings.push(files::close);
    Engine engine = loop.engine();
    engine.provide(Driver.class, driver);
    engine.provide(Tunables.class, new Tunables());
    engine.provide(WorldFiles.class, files);
    engine.provide(Programs.class, new Programs(() -> folder, limits.programs()));
    FailureLog failures = new FailureLog();
    engine.onFailure(failures::record);
    timers = new ServedTimers(loop, timer, failures);
    StarterGuards.apply(engine);

    network = new Network(loop, serving ? planPorts(database) : NetworkSettings.DEFAULT);
    closings.push(network::close);
    metrics = new Metrics(engine, network, loop.commitLatency(), backups::figures);
    if (serving && settings.metrics() != null) {
      closings.push(PrometheusEndpoint.open(settings.metrics(), metrics, this::trouble)::close);
    }
    MemoryGuard.watch(loop, timer, limits.heapPercent());
    loop.start();
  }

  /** Takes a world's lock and its ports, and runs none of its code until {@link #startWorld}. */
  public static Server open(Path folder, Settings settings) {
    return open(folder, settings, Role.SERVER);
  }

  /** The same, but first waits, listening on nothing, until no other server has the world. */
  public static Server standBy(Path folder, Settings settings) {
    return open(folder, settings, Role.STANDBY);
  }

  /** Opens a world for the console alone: nothing listens, and nothing runs unasked. */
  public static Server openOffline(Path folder, Settings settings) {
    return open(folder, settings, Role.OFFLINE);
  }

  private static Server open(Path folder, Settings settings, Role role) {
    Deque<Runnable> closings = new ArrayDeque<>();
    try {
      return new Server(folder, settings, role, closings);
    } catch (RuntimeException | Error e) {
      closings.forEach(Runnable::run);
      throw e;
    }
  }

  /** Opens and starts a world, first making the starter world if there is none. */
  public static Server start(Path folder, Settings settings, String adminPassword) {
    WorldStore store = settings.storeOf(folder);
    if (!store.exists()) {
      StarterWorld.create(store, adminPassword);
    }
    Server server = open(folder, settings);
    try {
      server.startWorld();
      return server;
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }

  /** Tells the world which port to bind, and the network what is spoken there. */
  private NetworkSettings planPorts(Database database) {
    startupArguments.addAll(settings.startupArguments());
    if (!StarterWorld.isOriginOf(database)) {
      if (settings.port() != null) {
        startupArguments.add("-p" + settings.port());
        LOG.warn(
            "This world chooses its own ports, and may ignore the -p{} that it is given; see startup_arguments in firn.toml",
            settings.port());
      }
      return settings.network();
    }
    int port = Objects.requireNonNullElse(settings.port(), DEFAULT_PORT);
    startupArguments.add("-p" + port);
    return settings.network().withGamePort(port);
  }

  /** Calls {@code $sys.startup()}, and returns when that has ended, paused or suspended. */
  public void startWorld() {
    backups.startSchedule();
    ListValue arguments = ListValue.copyOf(startupArguments.stream().<Value>map(Text::of).toList());
    CompletableFuture<@Nullable Task> started =
        CompletableFuture.supplyAsync(() -> callStartup(arguments), loop);
    CompletableFuture.anyOf(started, stopped()).join();
    Task task = started.getNow(null);
    if (task == null && started.isDone()) {
      LOG.warn("This world has no $sys.startup(), so it listens on no port");
    }
    if (task != null && hasFailedToStart(task)) {
      throw new ServerException("$sys.startup() failed with " + task.failure());
    }
    hasStarted = true;
  }

  private @Nullable Task callStartup(ListValue arguments) {
    Task task = driver.callSystem("startup", arguments);
    // A start that is about to be given up must not use up timers.
    if (task == null || !hasFailedToStart(task)) {
      timers.startAfter(task);
    }
    return task;
  }

  private boolean hasFailedToStart(Task startup) {
    return startup.failure() != null && network.boundAddresses().isEmpty();
  }

  /** Why players should not be sent here now; null if they should. */
  private @Nullable String trouble() {
    if (loop.ended().isDone()) {
      return "stopping";
    }
    if (!hasStarted) {
      return "starting";
    }
    return loop.engine().database().lease().isCertain() ? null : "the database is out of reach";
  }

  public Path folder() {
    return folder;
  }

  public WorldThread loop() {
    return loop;
  }

  public Network network() {
    return network;
  }

  /** The server's figures as lines for an operator. */
  public List<String> status() {
    return metrics.status();
  }

  /** Passes a signal on to {@code $sys.signal()}. From any thread, as are the methods below. */
  public void signal(String name) {
    LOG.info("Caught SIG{}", name);
    loop.execute(() -> driver.callSystem("signal", Symbol.of(name)));
  }

  /** Ctrl-C: the world may say goodbye, and is then stopped. */
  public void interrupt() {
    signal("INT");
    shutDownWithNotice();
  }

  /** Stops the world, once a starter world has told its players. */
  public void shutDownWithNotice() {
    loop.execute(
        () -> {
          if (StarterWorld.isOriginOf(loop.engine().database())) {
            driver.callSystem("stopping");
          }
          requestShutdown();
        });
  }

  /** Ends the running slice and every waiting task. */
  public void cancelAllTasks() {
    Engine engine = loop.engine();
    engine.abortSlice("The operator cancelled every task.");
    loop.execute(
        () -> {
          LOG.warn("Cancelling all {} tasks", engine.taskCount());
          engine.tasks().forEach(engine::cancel);
        });
  }

  /** Stops the world after the running slice, with a last commit. */
  public void requestShutdown() {
    timers.recordTime();
    loop.stop();
  }

  /** Completes when the world has stopped, for whatever reason. */
  public CompletableFuture<Void> stopped() {
    return loop.ended().copy();
  }

  /** Waits for the world to stop, and throws if that was because it could not go on. */
  public void awaitShutdown() {
    stopped().join();
    Throwable failure = loop.failure();
    if (failure != null) {
      String cause = failure instanceof StoreException ? failure.getMessage() : failure.toString();
      String comfort =
          failure instanceof StoreException.LostCommits
              ? ""
              : " Every change that a player saw confirmed is stored.";
      throw new ServerException(cause + "\nThe server has stopped." + comfort);
    }
  }

  /** Stops the world, stores it, sends the last output and lets go of everything. */
  @Override
  public synchronized void close() {
    requestShutdown();
    stopped().join();
    if (loop.failure() instanceof StoreException.HeldElsewhere) {
      network.close("Another server has taken over this world. Please connect again.");
    } else if (loop.failure() != null) {
      network.close("The server could not store the latest changes, and has stopped.");
    }
    while (!closings.isEmpty()) {
      closings.pop().run();
    }
  }
}
