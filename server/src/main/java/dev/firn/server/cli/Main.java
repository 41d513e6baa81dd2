package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Engine;
import dev.firn.server.settings.ConfigFolder;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;

/** The {@code firn} program. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    configureLibraries();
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
    // Netty's use of sun.misc.Unsafe draws a warning from newer JDKs.
    System.getProperties().putIfAbsent("io.netty.noUnsafe", "true");
  }

  /** Runs one command and gives its exit code: 0 done, 1 failed, 2 wrong usage. */
  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    try {
      // Setting up the option parser takes longer than a whole eval, so a plain one skips it.
      if (arguments.length == 2 && arguments[0].equals("eval") && !arguments[1].startsWith("-")) {
        return EvalCommand.evaluate(Dialect.CLASSIC, arguments[1], out, err);
      }
      return FirnCommand.execute(arguments, out, err);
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
