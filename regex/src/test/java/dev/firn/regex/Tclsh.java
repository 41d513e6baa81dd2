package dev.firn.regex;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Asks a running {@code tclsh} about cases, and replaces it when one hangs it. */
final class Tclsh implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 2;
  private static final String SCRIPT =
      """
      fconfigure stdout -buffering line
      proc text {hex} {encoding convertfrom utf-8 [binary decode hex $hex]}
      proc ask {pattern string} {
        if {[catch {regexp -inline -indices -start 1 -- [text $pattern] [text $string]} spans]} {
          puts error
        } else {
          puts [join $spans]
        }
      }
      """;

  private final String path;
  private Process process;
  private Writer in;
  private BufferedReader out;

  Tclsh(String path) throws IOException {
    this.path = path;
    start();
  }

  private void start() throws IOException {
    process = new ProcessBuilder(path).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    in = process.outputWriter(UTF_8);
    out = process.inputReader(UTF_8);
    in.write(SCRIPT);
  }

  /** In the form of {@link Case#answer}; nothing if Tcl hangs or dies. It cannot say noteol. */
  Optional<String> answer(Case question) throws IOException {
    // With -start, Tcl sets notbol unless a newline comes before.
    String text =
        (question.flags().contains("notbol") ? "x" : "\n")
            + question.string().substring(question.offset());
    in.write("ask {" + hex(withOptions(question)) + "} {" + hex(text) + "}\n");
    in.flush();
    Process asked = process;
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, PATIENCE_SECONDS, TimeUnit.SECONDS);
    late.thenAccept(isLate -> stopIf(isLate, asked));
    String line = out.readLine();
    if (!late.complete(false) || line == null) {
      close();
      start();
      return Optional.empty();
    }
    return Optional.of(
        line.isEmpty() ? Case.NO_MATCH : line.equals(Case.ERROR) ? line : spans(line));
  }

  private static void stopIf(boolean isLate, Process process) {
    if (isLate) {
      process.toHandle().destroyForcibly();
    }
  }

  /** The pattern with its flags as embedded options, which is how a script can give them. */
  private static String withOptions(Case question) {
    List<String> flags = question.flags();
    boolean stops = flags.contains("newline") || flags.contains("nlstop");
    boolean anchors = flags.contains("newline") || flags.contains("nlanch");
    String letters =
        (flags.contains("advanced") ? "" : flags.get(0).substring(0, 1))
            + (flags.contains("nocase") ? "i" : "")
            + (flags.contains("expanded") ? "x" : "")
            + (stops ? (anchors ? "n" : "p") : (anchors ? "w" : ""));
    String pattern = question.regexp();
    if (letters.isEmpty()) {
      return pattern;
    } else if (flags.contains("advanced") && pattern.startsWith("***=")) {
      return "(?q" + letters + ")" + pattern.substring(4);
    }
    String rest = flags.contains("advanced") ? pattern.replaceFirst("^\\*\\*\\*:", "") : pattern;
    return flags.contains("advanced") && rest.matches("(?s)\\(\\?[a-zA-Z].*")
        ? "(?" + letters + rest.substring(2)
        : "(?" + letters + ")" + rest;
  }

  private static String spans(String line) {
    String[] indices = line.split(" ");
    List<String> spans = new ArrayList<>();
    for (int i = 0; i < indices.length; i += 2) {
      int first = Integer.parseInt(indices[i]);
      spans.add(first < 0 ? "[-1,-1]" : "[" + (first - 1) + "," + indices[i + 1] + "]");
    }
    return "[" + String.join(",", spans) + "]";
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
