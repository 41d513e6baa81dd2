package dev.firn.server.starter;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Plays each transcript in a new starter world, over real sockets. */
class TranscriptTest {
  private static final Path TRANSCRIPTS = Path.of("src/test/resources/transcripts");

  @TempDir Path worlds;

  @TestFactory
  List<DynamicTest> transcripts() throws IOException {
    try (Stream<Path> files = Files.list(TRANSCRIPTS)) {
      return files
          .sorted()
          .map(file -> dynamicTest(file.getFileName().toString(), () -> play(file)))
          .toList();
    }
  }

  private void play(Path file) throws IOException {
    try (TestServer server = TestServer.start(worlds.resolve(file.getFileName()))) {
      new Transcript(server).play(file);
    }
  }
}
