package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.builtins.time.MachineZone;
import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Engine;
import dev.firn.server.settings.ConfigFolder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import picocli.CommandLine;

/** The {@code firn} program. */
public final class Main {
  private static final int FIRST_JAVA_TO_WARN_OF_UNSAFE = 24;

  private Main() {}

  public static void main(String[] arguments) {
    configureLibraries();
    if (arguments.length > 0 && arguments[0].equals("test")) {
      // What a scratch world logs, such as its migration, would be taken for news of the real one.
      System.setProperty("slf4j.provider", NOP_FallbackServiceProvider.class.getName());
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
    // Commands run ColdC on the thread that they are given, and that needs a large stack.
    Engine.newThread(
            "firn-main",
            () ->
                System.exit(run(arguments, writer(FileDescriptor.out), writer(FileDescriptor.err))))
        .start();
  }

  static void configureLibraries() {
    Path logback = ConfigFolder.installed("logback.xml");
    if (logback != null) {
      System.getProperties().putIfAbsent("logback.configurationFile", logback.toString());
    }
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    if (Runtime.version().feature() >= FIRST_JAVA_TO_WARN_OF_UNSAFE) {
      System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
    }
  }

  /** Runs one command and gives its exit code: 0 done, 1 failed, 2 wrong usage. */
  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    try {
      // Setting up the option parser takes longer than a whole eval, so a plain one skips it.
      if (arguments.length == 2 && arguments[0].equals("eval") && !arguments[1].startsWith("-")) {
        return EvalCommand.evaluate(Dialect.CLASSIC, arguments[1], out, err);
      }
      boolean serving = arguments.length > 0 && arguments[0].equals("serve");
      if (serving && System.getenv("TZ") != null) {
        TimeZone.setDefault(TimeZone.getTimeZone(MachineZone.forJava()));
      }
      // A server's log takes as long to set up as the parser, so the two are done side by side.
      CompletableFuture<?> log =
          serving
              ? CompletableFuture.runAsync(LoggerFactory::getILoggerFactory)
              : CompletableFuture.completedFuture(null);
      CommandLine parser = FirnCommand.parser(arguments, out, err);
      log.join();
      return parser.execute(arguments);
    } catch (RuntimeException | Error e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }
}
