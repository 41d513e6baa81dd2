package dev.firn.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code bin/firn serve} with a new starter world, default settings, a 1 GB heap. */
final class LoadedServer implements AutoCloseable {
  static final String PASSWORD = "under-load";

  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");
  private static final Pattern LISTENING = Pattern.compile("Listening on 127.0.0.1:(\\d+)");
  private static final Pattern HEAP_USED = Pattern.compile("heap +total \\d+K, used (\\d+)K");

  private final EventLoopGroup clientThread =
      new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final Path folder = Files.createTempDirectory("firn-load");
  private final Path log = folder.resolve("log");
  private Process process;
  private int port;

  LoadedServer() throws IOException, InterruptedException {
    this(null);
  }

  /** Keeps the world in the database with this URL, if there is one. */
  LoadedServer(@Nullable String storeUrl) throws IOException, InterruptedException {
    if (storeUrl != null) {
      Path world = Files.createDirectory(folder.resolve("world"));
      Files.writeString(world.resolve("firn.toml"), "store.url = '" + storeUrl + "'");
    }
    process = launch();
    port = awaitPort();
  }

  /** Stops the server and starts it again. Gives the time from its launch until it listens. */
  Duration restart() throws IOException, InterruptedException {
    process.destroy();
    process.onExit().join();
    long start = System.nanoTime();
    process = launch();
    port = awaitPort();
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private Process launch() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("firn.home", "."), "bin", "firn").toString(),
            "serve",
            "--world",
            folder.resolve("world").toString(),
            "--port",
            "0");
    builder.environment().put("FIRN_JAVA_OPTS", "-Xmx1g");
    builder.environment().put("FIRN_ADMIN_PASSWORD", PASSWORD);
    Process launched = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(launched::destroyForcibly));
    return launched;
  }

  private int awaitPort() throws IOException, InterruptedException {
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      Matcher listening = LISTENING.matcher(Files.readString(log));
      if (listening.find()) {
        return Integer.parseInt(listening.group(1));
      }
    }
    throw new IOException("the server did not start:\n" + Files.readString(log));
  }

  Client connect() {
    return new Client(clientThread, port);
  }

  Duration processorTime() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** What the heap holds after a full collection. */
  long liveMegabytes() throws IOException {
    diagnose("GC.run");
    Matcher used = HEAP_USED.matcher(diagnose("GC.heap_info"));
    if (!used.find()) {
      throw new IOException("jcmd did not report the heap");
    }
    return Long.parseLong(used.group(1)) / 1024;
  }

  private String diagnose(String command) throws IOException {
    Process jcmd =
        new ProcessBuilder(JDK.resolve("jcmd").toString(), Long.toString(process.pid()), command)
            .start();
    return new String(jcmd.getInputStream().readAllBytes(), UTF_8);
  }

  /** Stops the server, and prints whatever it complained of. */
  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    clientThread.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    List<String> lines = Files.readAllLines(log);
    lines.stream()
        .filter(line -> line.contains(" WARN ") || line.contains(" ERROR "))
        .limit(10)
        .forEach(System.out::println);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
