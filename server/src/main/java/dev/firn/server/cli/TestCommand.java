package dev.firn.server.cli;

import dev.firn.server.testing.JunitReport;
import dev.firn.server.testing.TestResult;
import dev.firn.server.testing.TestRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn test}. */
@Command(
    name = "test",
    description = "Run test methods and transcripts, on a scratch copy of the world.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class TestCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(
      names = {"-k", "--filter"},
      paramLabel = "TEXT",
      description = "Run only the tests whose name holds this text.")
  private String filter = "";

  @Option(names = "--junit", paramLabel = "FILE", description = "Write a JUnit XML report.")
  private @Nullable Path junit;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A .cdc file, a transcript, or a folder of them.")
  private List<Path> paths;

  @Override
  public Integer call() throws IOException {
    WorldLink link = new WorldLink(world, spec);
    return link.exitCodeOf(() -> test(link));
  }

  private boolean test(WorldLink link) throws IOException {
    try (TestRun run = new TestRun(paths, link.settings.storeOf(link.folder), link.settings)) {
      if (!link.isClear(run.findings())) {
        String faults = String.join("\n", run.findings().faults());
        report(List.of(new TestResult("firn", "push", Duration.ZERO, faults)));
        link.out.println("No test was run.");
        return false;
      }
      List<TestResult> results = run.run(filter, result -> print(result, link));
      report(results);
      if (results.isEmpty()) {
        throw new CommandFailure(
            filter.isEmpty()
                ? "there are no tests: no method is named test_..., and no file is a transcript"
                : "no test's name holds \"" + filter + "\"");
      }
      long failed = results.stream().filter(result -> result.failure() != null).count();
      link.out.println((results.size() - failed) + " passed, " + failed + " failed.");
      return failed == 0;
    }
  }

  private static void print(TestResult result, WorldLink link) {
    link.out.println((result.failure() == null ? "ok    " : "FAIL  ") + result.fullName());
    if (result.failure() != null) {
      link.err.println(result.failure());
    }
  }

  private void report(List<TestResult> results) throws IOException {
    if (junit != null) {
      JunitReport.write(results, junit);
    }
  }
}
