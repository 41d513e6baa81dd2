package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Database;
import dev.firn.db.object.StoreException;
import dev.firn.db.value.ListValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
  @TempDir Path world;
  @TempDir Path elsewhere;
  private Path file;

  @BeforeEach
  void copyFixture() throws IOException {
    file = world.resolve(WorldFolder.STORE);
    try (InputStream fixture = getClass().getResourceAsStream("format-1.db")) {
      Files.copy(fixture, file);
    }
  }

  private static int versionIn(Path folder) {
    try (SqliteReader reader = SqliteReader.snapshot(folder.resolve(WorldFolder.STORE))) {
      return reader.formatVersion();
    }
  }

  private static List<String> contentsOf(Path folder) {
    try (Database database = WorldFolder.openSnapshot(folder)) {
      assertThat(database.timers().totals().count()).isZero();
      assertThat(database.history().changedMethods(0)).isEmpty();
      assertThat(database.annotations().all()).isEmpty();
      return Worlds.describe(database);
    }
  }

  @Test
  void readingChangesNothing() throws IOException {
    byte[] before = Files.readAllBytes(file);
    WorldFolder.check(world);
    WorldFolder.backup(world, elsewhere);
    assertThat(contentsOf(elsewhere)).isEqualTo(contentsOf(world));
    assertThat(versionIn(elsewhere)).isEqualTo(1);
    assertThat(file).hasBinaryContent(before);
    assertThat(world.toFile().list()).containsExactly(WorldFolder.STORE);
  }

  @Test
  void openingKeepsACopyAndMigratesOnce() {
    List<String> before = contentsOf(world);
    for (int i = 0; i < 2; i++) {
      try (Database database = WorldFolder.open(world, StoreOptions.DEFAULT)) {
        assertThat(Worlds.describe(database)).isEqualTo(before);
        database.timers().add(0, 0, "ring", ListValue.EMPTY, 1, 0);
        database.commit().join();
      }
    }
    assertThat(WorldFolder.check(world).timers()).isEqualTo(2);
    assertThat(versionIn(world.resolve("format-1"))).isEqualTo(1);
    assertThat(contentsOf(world.resolve("format-1"))).isEqualTo(before);
    assertThat(world.resolve("format-1.2")).doesNotExist();
  }

  @Test
  void whatAKillLeavesIsNeitherTrustedNorOverwritten() throws IOException {
    WorldFolder.backup(world, world.resolve("format-1"));
    Path halfMade = Files.createDirectory(world.resolve("format-1.2"));
    Files.writeString(halfMade.resolve("world.db.new"), "half");
    WorldFolder.open(world, StoreOptions.DEFAULT).close();
    assertThat(contentsOf(halfMade)).isEqualTo(contentsOf(world));
    assertThat(halfMade.resolve("world.db.new")).doesNotExist();
  }

  @Test
  void nothingMigratesWithoutACopy() throws IOException {
    Files.writeString(world.resolve("format-1"), "in the way");
    assertThatThrownBy(() -> WorldFolder.open(world, StoreOptions.DEFAULT))
        .isInstanceOf(StoreException.class);
    assertThat(versionIn(world)).isEqualTo(1);
  }

  @Test
  void aFailureHalfWayLeavesTheOldFormat() throws SQLException {
    try (Connection connection = Sqlite.forWriting(file, false)) {
      Sqlite.execute(connection, "CREATE TABLE annotations (in_the_way)");
    }
    assertThatThrownBy(() -> WorldFolder.open(world, StoreOptions.DEFAULT))
        .isInstanceOf(StoreException.class);
    try (Connection connection = Sqlite.forWriting(file, false)) {
      Sqlite.execute(connection, "DROP TABLE annotations");
    }
    assertThat(versionIn(world)).isEqualTo(1);
    WorldFolder.open(world, StoreOptions.DEFAULT).close();
    assertThat(versionIn(world)).isEqualTo(2);
  }
}
