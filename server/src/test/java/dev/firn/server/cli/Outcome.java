package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.task.Engine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** What a command that ran in the test's JVM came to. */
record Outcome(int code, String out, String err) {
  static Outcome firn(Object... arguments) {
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        CompletableFuture.supplyAsync(
                () -> Main.run(words, new PrintWriter(out), new PrintWriter(err)),
                work -> Engine.newThread("firn-main", work).start())
            .join();
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Standard output, of a command that must have succeeded. */
  String done() {
    assertThat(code).as("%s", this).isZero();
    return out;
  }

  /** Standard error, of a command that must have failed. */
  String failed() {
    assertThat(code).as("%s", this).isEqualTo(1);
    assertThat(err).doesNotContain("internal error", "\tat ");
    return err;
  }
}
