package dev.firn.lang.textdump;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Replays the files in DumpFuzzTestInputs; with JAZZER_FUZZ=1, makes new inputs from them. */
class DumpFuzzTest {
  @TempDir static Path folder;

  @FuzzTest
  void dumpIsRefusedOrSurvivesExport(byte[] input) throws IOException {
    Path file = Files.write(folder.resolve("input.cdc"), input);
    String export;
    try {
      Dump.open(file).declaredDialect();
      DialectEvidence.in(Dump.open(file));
      export = new LoadedWorld(file).export();
    } catch (DumpException refusal) {
      assertThat(refusal).hasMessageStartingWith(file + ":");
      return;
    }
    assertThat(LoadedWorld.of(folder, export).export()).isEqualTo(export);
  }
}
