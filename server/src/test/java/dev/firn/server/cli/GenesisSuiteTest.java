package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.lang.task.Engine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests in a checkout of Genesis through {@code firn run}, as its scripts run coldcc. */
class GenesisSuiteTest {
  @TempDir private Path folder;
  private Path tests;

  @BeforeEach
  void findGenesis() {
    String genesis = System.getenv("FIRN_GENESIS");
    assumeTrue(genesis != null, "Set FIRN_GENESIS to a checkout of Genesis.");
    tests = Path.of(genesis, "test");
  }

  /** Each test method logs a dot if it passes. */
  @Test
  void unitTestsPass() throws Exception {
    List<String> output = new ArrayList<>();
    try (Stream<Path> suites = Files.list(tests.resolve("cdc"))) {
      for (Path suite : suites.toList()) {
        List<String> dump = new ArrayList<>(Files.readAllLines(tests.resolve("lib.cdc")));
        dump.addAll(Files.readAllLines(suite));
        dump.addAll(Files.readAllLines(tests.resolve("driver.cdc")));
        List<String> logged = run(dump);
        assertThat(logged).as(suite.toString()).isNotEmpty();
        output.addAll(logged);
      }
    }
    assertThat(output).containsOnly(".");
  }

  /** One file holds the dump and, after tabs, what it must log. */
  @Test
  void regressionTestsLogWhatIsExpected() throws Exception {
    List<String> dump = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (String line : Files.readAllLines(tests.resolve("legacy/test.in"))) {
      if (!line.startsWith("\t")) {
        dump.add(line);
      } else if (line.matches("\t(\t|Output: ).*")) {
        expected.add(line.replaceFirst("\t(\t|Output: )", ""));
      }
    }
    assertThat(comparable(run(dump))).isNotEmpty().isEqualTo(comparable(expected));
  }

  /** Leaves out error messages, task numbers and positions in bytecode: each server has its own. */
  private static List<String> comparable(List<String> lines) {
    return lines.stream()
        .map(line -> line.replaceAll("(\\[~regexp, \"|^ERROR: |task_id\\(\\) -> ).*", "$1"))
        .map(line -> line.replaceAll("('coldcc_eval, -?\\d+), \\d+", "$1"))
        .toList();
  }

  private List<String> run(List<String> dump) throws IOException, InterruptedException {
    Path file = Files.write(folder.resolve("suite.cdc"), dump);
    String[] arguments = {"run", "--dialect", "genesis", file.toString()};
    StringWriter out = new StringWriter();
    PrintWriter errors = new PrintWriter(Writer.nullWriter());
    Thread main =
        Engine.newThread("firn-main", () -> Main.run(arguments, new PrintWriter(out), errors));
    main.start();
    main.join();
    return out.toString().lines().toList();
  }
}
