package dev.firn.server.testing;

import dev.firn.db.object.Database;
import dev.firn.db.store.WorldStore;
import dev.firn.lang.textdump.SourceTree;
import dev.firn.server.push.FileSet;
import dev.firn.server.push.Findings;
import dev.firn.server.push.Patching;
import dev.firn.server.push.Plan;
import dev.firn.server.push.Push;
import dev.firn.server.push.WrittenMethod;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The tests that some paths hold, over a scratch world into which their files are pushed. */
public final class TestRun implements AutoCloseable {
  private final List<Path> paths;
  private final ScratchStore scratch;
  private final Plan plan;

  /** Only reads the real world. Running needs a thread with the stack of a world's own. */
  public TestRun(List<Path> paths, WorldStore real, Settings settings) throws IOException {
    this.paths = paths;
    FileSet files =
        FileSet.read(
            paths.stream().filter(p -> !Files.isRegularFile(p) || SourceTree.isSource(p)).toList());
    this.scratch = new ScratchStore(real, settings);
    try (Database snapshot = scratch.store().openSnapshot()) {
      // It is the files that are to be tested, whatever has been done in the world meanwhile.
      this.plan = Push.plan(files, snapshot, settings.limits().engine().limits(), true);
    } catch (RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  /** With a fault among these, nothing can be run. */
  public Findings findings() {
    return plan.findings();
  }

  /** Runs each test whose full name holds the filter, in any case, and tells of it when done. */
  public List<TestResult> run(String filter, Consumer<TestResult> listener) throws IOException {
    try (TestedWorld world = scratch.open(scratch.store(), Instant.now())) {
      Patching.apply(plan.patch(), world.engine);
      world.settle();
      world.commit();
    }
    List<TestResult> results = new ArrayList<>();
    Consumer<TestResult> report = listener.andThen(results::add);
    MethodTests methods = new MethodTests(plan.methods());
    for (WrittenMethod test : methods.tests()) {
      if (holds(test.object() + "." + test.name(), filter)) {
        report.accept(time(test.object(), test.name(), () -> runMethod(methods, test)));
      }
    }
    for (Transcript transcript : transcripts()) {
      String name = transcript.file().toString();
      if (holds(name, filter)) {
        report.accept(time(TestResult.TRANSCRIPTS, name, () -> play(transcript)));
      }
    }
    return results;
  }

  private static boolean holds(String name, String filter) {
    return name.toLowerCase(Locale.ROOT).contains(filter.toLowerCase(Locale.ROOT));
  }

  private void runMethod(MethodTests methods, WrittenMethod test) {
    try (TestedWorld world = scratch.fresh()) {
      methods.run(test, world);
    }
  }

  private void play(Transcript transcript) {
    try (TranscriptPlayer player = new TranscriptPlayer(transcript, scratch)) {
      player.play();
    }
  }

  private List<Transcript> transcripts() throws IOException {
    Map<Path, Transcript> found = new LinkedHashMap<>();
    for (Path path : paths) {
      for (Path file : SourceTree.everyFile(path)) {
        Transcript transcript =
            SourceTree.isSource(file) ? null : Transcript.in(file, file.equals(path));
        if (transcript != null) {
          found.putIfAbsent(file.toRealPath(), transcript);
        }
      }
    }
    return List.copyOf(found.values());
  }

  private static TestResult time(String group, String name, Runnable test) {
    long start = System.nanoTime();
    String failure = null;
    try {
      test.run();
    } catch (TestFailure e) {
      failure = e.getMessage();
    }
    return new TestResult(group, name, Duration.ofNanos(System.nanoTime() - start), failure);
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
