package dev.firn.bench.regexp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** PCRE2's JIT in a process of its own, which times itself. */
final class Pcre2 implements AutoCloseable {
  private final Path program;
  private final Process process;
  private final BufferedReader replies;

  record Timing(long checksum, double nanoseconds) {}

  private Pcre2(Path program) throws IOException {
    this.program = program;
    process = new ProcessBuilder(program.toString()).redirectError(Redirect.INHERIT).start();
    replies = process.inputReader(UTF_8);
  }

  /** Compiles the timer and starts it; null without a C compiler or PCRE2's headers. */
  static @Nullable Pcre2 start() throws IOException, InterruptedException {
    Path program = Files.createTempFile("pcre2_timer", "");
    if (compiles(program)) {
      return new Pcre2(program);
    }
    Files.deleteIfExists(program);
    return null;
  }

  private static boolean compiles(Path program) throws InterruptedException {
    try {
      Process compiler =
          new ProcessBuilder("cc", "-O2", "-x", "c", "-", "-o", program.toString(), "-lpcre2-8")
              .redirectError(Redirect.DISCARD)
              .start();
      try (OutputStream source = compiler.getOutputStream()) {
        source.write(Trials.read("pcre2_timer.c"));
      }
      return compiler.waitFor() == 0;
    } catch (IOException noCompiler) {
      return false;
    }
  }

  /** The best of a few samples, each at least so long. */
  Timing time(Trial trial, long sampleNanos) throws IOException {
    OutputStream out = process.getOutputStream();
    String header =
        String.format(
            Locale.ROOT,
            "%d %d %d %d %d\n",
            trial.caseless() ? 1 : 0,
            trial.unicode() ? 1 : 0,
            trial.every() ? 1 : 0,
            trial.texts().size(),
            sampleNanos);
    out.write(header.getBytes(UTF_8));
    send(trial.perlPattern(), out);
    for (String text : trial.texts()) {
      send(text, out);
    }
    out.flush();
    String reply = replies.readLine();
    if (reply == null) {
      throw new IOException("PCRE2 cannot compile " + trial.perlPattern() + " to machine code");
    }
    String[] fields = reply.split(" ", -1);
    return new Timing(Long.parseLong(fields[0]), Double.parseDouble(fields[1]));
  }

  private static void send(String text, OutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.write((bytes.length + "\n").getBytes(UTF_8));
    out.write(bytes);
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.deleteIfExists(program);
  }
}
