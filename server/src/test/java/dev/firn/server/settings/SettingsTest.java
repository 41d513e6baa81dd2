package dev.firn.server.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.server.toml.Section;
import dev.firn.server.toml.SettingsException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Path SHIPPED = Path.of("../config/firn.toml");

  @TempDir private Path world;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(world.resolve(name), text);
  }

  @Test
  void theShippedFileStatesTheDefaults() {
    assertThat(Settings.load(world, null))
        .usingRecursiveComparison()
        .isEqualTo(Settings.defaults());
  }

  @ParameterizedTest
  @ValueSource(strings = {"limits", "store", "backups", "metrics", "network"})
  void everyKeyIsInTheShippedFileAndInTheDocs(String table) throws IOException {
    String docs =
        Files.readString(
            Path.of("../docs/running", table.equals("network") ? "clients.md" : "operations.md"));
    String shipped = Files.readString(SHIPPED);
    assertThat(keysOf(table))
        .isNotEmpty()
        .allSatisfy(
            key -> {
              assertThat(shipped).containsPattern("(?m)^(# )?" + key + " = ");
              assertThat(docs).contains(key + "`");
            });
  }

  /** The refusal of an unknown key lists the known ones. */
  private static List<String> keysOf(String table) {
    try {
      Settings.read(Section.parse(SHIPPED, table + ".unknown = 1"));
      return List.of();
    } catch (SettingsException e) {
      return List.of(e.getMessage().replaceFirst(".*here there are ", "").split(", "));
    }
  }

  @Test
  void aWorldsOwnFileChangesOnlyWhatItNames() throws IOException {
    write(
        "firn.toml", "port = 5000\n[limits]\nslice_seconds = 0.5\n[backups]\nfolder = \"copies\"");
    Settings settings = Settings.load(world, null);
    assertThat(settings.port()).isEqualTo(5000);
    assertThat(settings.limits().engine().sliceTime()).isEqualTo(Duration.ofMillis(500));
    assertThat(settings.backups())
        .isEqualTo(new BackupSettings(world.resolve("copies"), Duration.ofDays(1), 7));
  }

  @Test
  void aNamedFileStandsInForTheWorldsOwn() throws IOException {
    write("firn.toml", "port = 5000");
    assertThat(Settings.load(world, write("other.toml", "")).port()).isNull();
  }

  @Test
  void readsFilesAsEditorsSaveThem() throws IOException {
    String text = "startup_arguments\t= [\"é\"]  \r\nport = 5000";
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes("UTF-8"),
            text.getBytes(UTF_16),
            text.getBytes(Charset.forName("windows-1252")))) {
      Settings settings = Settings.load(world, Files.write(world.resolve("saved"), bytes));
      assertThat(settings.startupArguments()).containsExactly("é");
      assertThat(settings.port()).isEqualTo(5000);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      port = 70000                   | port is 70000, but must be
      prot = 4000                    | prot is not a setting
      limits.slice_seconds = 0       | limits.slice_seconds must be 0.01 or more
      limits.tasks = "many"          | limits.tasks is "many", but must be a whole number
      backups.keep = 0               | backups.keep is 0
      backups = 3                    | backups is 3, but must be a table
      startup_arguments = ["\\\\n"]  | startup_arguments cannot hold control characters
      """)
  void refusesAWrongSettingWithItsLine(String line, String message) throws IOException {
    Path file = write("firn.toml", "# mine\n" + line.replace("\\\\", "\\"));
    assertThatThrownBy(() -> Settings.load(world, null))
        .hasMessageStartingWith(file + ":2: " + message);
  }
}
