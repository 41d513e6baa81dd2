package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.firn.db.store.WorldStore;
import dev.firn.lang.task.Engine;
import dev.firn.server.settings.Settings;
import dev.firn.server.testing.TestResult;
import dev.firn.server.testing.TestRun;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Plays each transcript in a new starter world, as {@code firn test} does. */
class TranscriptTest {
  private static final Path TRANSCRIPTS = Path.of("src/test/resources/transcripts");

  @TempDir Path noWorld;

  @TestFactory
  Stream<DynamicTest> transcripts() throws Exception {
    FutureTask<List<TestResult>> playing = new FutureTask<>(this::playAll);
    Engine.newThread("transcripts", playing).start();
    assertThat(playing.get()).hasSameSizeAs(TRANSCRIPTS.toFile().list());
    return playing.get().stream()
        .map(result -> dynamicTest(result.name(), () -> assertThat(result.failure()).isNull()));
  }

  private List<TestResult> playAll() throws Exception {
    try (TestRun run =
        new TestRun(List.of(TRANSCRIPTS), WorldStore.inFolder(noWorld), Settings.defaults())) {
      return run.run("", result -> {});
    }
  }
}
