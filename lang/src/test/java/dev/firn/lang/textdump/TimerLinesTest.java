package dev.firn.lang.textdump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimerLinesTest {
  private static final String TOTALS = "// firn timers: [9, -250]";
  private static final String TIMER =
      "// firn timer: [4, 'ring, [\"é\\\\\", $wren, 0.1], 1783000000000000, 500000, $wren, 2]";
  private static final String DUMP =
      String.join(
          "\n",
          TOTALS,
          "new object $bell: $root;",
          "// timer: a comment of somebody's own",
          TIMER,
          "new object $wren: $root;\n");

  @TempDir Path folder;

  @Test
  void timersGoThroughAFileAndAFolderUnchanged() throws IOException {
    LoadedWorld world = LoadedWorld.of(folder, DUMP);
    Timer timer = world.database.timers().find(4);
    assertThat(timer.object()).isEqualTo(world.object("bell").id());
    assertThat(timer.owner()).isEqualTo(world.object("wren").id());
    assertThat(world.database.timers().totals()).isEqualTo(new TimerTotals(1, 9, -250, 0));
    String export = world.export();
    assertThat(export.lines()).containsOnlyOnce(TOTALS, TIMER);
    assertThat(LoadedWorld.of(folder, export).export()).isEqualTo(export);
    DumpExport.toFolder(world.writer(), folder.resolve("split"));
    assertThat(new LoadedWorld(folder.resolve("split")).export()).isEqualTo(export);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          timer: [4, 'ring, [], 1, 0, $root, 0] => there is already a timer 4
          timer: [5, 'ring, [], 1, -1, $root, 0] => period must be an integer from 0
          timer: [5, 'ring] => expected a timer
          timer: [5, 'ri => dump.cdc:6
          timers: 7 => expected [next id, offset]
          """)
  void aBadLineIsRefusedWithItsPlace(String line, String complaint) {
    assertThatThrownBy(() -> LoadedWorld.of(folder, DUMP + "// firn " + line + "\n"))
        .hasMessageContaining("dump.cdc:6")
        .hasMessageContaining(complaint);
  }
}
