package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.StoreException;
import dev.firn.db.object.Variable;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is SQLite's own, and what the cache does whatever the store. */
class WorldFolderTest {
  private static final Symbol NAME = Symbol.of("name");

  @TempDir Path scratch;
  private Path folder;
  private Path file;

  @BeforeEach
  void makeWorld() {
    folder = scratch.resolve("a world?mode=ro#%20");
    file = folder.resolve(WorldFolder.STORE);
    WorldFolder.preload();
    WorldFolder.create(folder, Dialect.CLASSIC, WorldContract::fill);
  }

  private Database open() {
    return WorldFolder.open(folder, StoreOptions.DEFAULT);
  }

  private void sql(String sql) throws SQLException {
    try (Connection connection = Sqlite.forWriting(file, false)) {
      Sqlite.execute(connection, sql);
    }
  }

  private void assertRefusedUntouched(String... message) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(this::open)
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll(message);
    assertThatThrownBy(() -> WorldFolder.check(folder)).hasMessageContainingAll(message);
    assertThatThrownBy(() -> WorldFolder.backup(folder, scratch.resolve("copy")))
        .hasMessageContainingAll(message);
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsOnly(WorldFolder.STORE, WorldLock.FILE);
  }

  @Test
  void failedCreationLeavesNothing() {
    Path other = scratch.resolve("other");
    Consumer<Database> failing =
        database -> {
          database.create(List.of());
          database.commit().join();
          throw new IllegalStateException("bad dump");
        };
    assertThatThrownBy(() -> WorldFolder.create(other, Dialect.CLASSIC, failing))
        .hasMessage("bad dump");
    assertThat(other).doesNotExist();
  }

  @Test
  void newerFormatIsRefused() throws Exception {
    sql("PRAGMA user_version = 3");
    assertRefusedUntouched("newer Firn", "format version 3", "restore a backup");
  }

  @Test
  void truncatedFileIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int length : new int[] {whole.length / 2, 4096, 50, 1, 0}) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertRefusedUntouched("is damaged", "copy a backup");
    }
  }

  @Test
  void damageToAnyPageIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int page = 0; page < whole.length; page += 4096) {
      byte[] damaged = whole.clone();
      Arrays.fill(damaged, page, page + 4096, (byte) 0x55);
      Files.write(file, damaged);
      assertRefusedUntouched("is damaged");
    }
  }

  @Test
  void oneWrongLetterIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (String word : List.of("original", "'source")) {
      byte[] damaged = whole.clone();
      damaged[new String(whole, StandardCharsets.ISO_8859_1).indexOf(word) + 1] ^= 1;
      Files.write(file, damaged);
      assertRefusedUntouched("is damaged", "of #1");
    }
  }

  @Test
  void fullDiskFailsThatCommitAndAllLaterOnes() throws SQLException {
    Connection connection = Sqlite.forWriting(file, true);
    Sqlite.execute(connection, "PRAGMA max_page_count = 30");
    try (Database database =
        StoreOptions.DEFAULT.open(WorldFolder.writable(file, connection, () -> {}))) {
      ColdObject root = database.find(1);
      root.put(1, NAME, Int.ONE);
      database.commit().join();
      root.put(1, NAME, Int.of(2));
      root.put(1, Symbol.of("large"), Buffer.of(new byte[1 << 20]));
      assertThatThrownBy(database.commit()::join).hasMessageContaining("the disk is full");
      assertThatThrownBy(database.commit()::join).hasMessageContaining("the disk is full");
      root.put(1, NAME, Int.of(3));
      assertThatThrownBy(database.commit()::join).hasMessageContaining("the disk is full");
    }
    try (Database database = open()) {
      assertThat(database.find(1).bindings()).containsExactly(new HeldValue(1, NAME, Int.ONE));
    }
  }

  @Test
  void cacheStaysBoundedAndHeldObjectsKeepTheirIdentity() {
    try (Database database = WorldFolder.open(folder, new StoreOptions(50_000))) {
      ColdObject held = database.find(2);
      for (int i = 0; i < 3000; i++) {
        database.create(List.of(database.find(1)));
        if (i % 100 == 99) {
          database.commit().join();
        }
      }
      assertThat(database.cachedObjects()).isLessThan(400);
      held.put(1, NAME, Int.ONE);
      assertThat(database.find(2)).isSameAs(held);
      assertThat(database.find(1).children().size()).isEqualTo(3001);
      database.commit().join();
    }
    try (Database database = open()) {
      assertThat(database.find(2).bindings()).containsExactly(new HeldValue(1, NAME, Int.ONE));
    }
  }

  @Test
  void oneValueGivenToManyVariablesMeetsTheLimit() {
    Value heavy = ListValue.copyOf(Collections.nCopies(50, Buffer.of(new byte[1 << 20])));
    try (Database database = WorldFolder.open(folder, new StoreOptions(1, 128 << 20))) {
      ColdObject root = database.find(1);
      ColdObject child = database.find(2);
      Variable first = root.addVariable(Symbol.of("first"));
      Variable second = root.addVariable(Symbol.of("second"));
      Variable third = root.addVariable(Symbol.of("third"));
      root.set(first, heavy);
      root.set(second, heavy);
      assertThatThrownBy(() -> child.set(first, heavy)).hasMessageContaining("limit of 128 MB");
      database.commit().join();
      assertThatThrownBy(() -> root.set(third, heavy)).isInstanceOf(ColdError.class);
      assertThat(root.get(third)).isEqualTo(Int.ZERO);
      root.set(second, Int.ZERO);
      root.set(third, heavy);
      child.set(first, heavy);
    }
  }

  @Test
  void smallStepsMeetTheLimitSoonAfter() {
    try (Database database = WorldFolder.open(folder, new StoreOptions(1, 1 << 20))) {
      ColdObject root = database.find(1);
      Variable variable = root.addVariable(NAME);
      Text line = Text.of("x".repeat(100));
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 20_000; i++) {
                  root.set(variable, ((Text) root.get(variable)).concat(line));
                }
              })
          .hasMessageContaining("limit of 1 MB");
      assertThat(root.get(variable).weight()).isBetween(1 << 20, 5 << 18);
    }
  }

  @Test
  void fewHugeObjectsDoNotAllStayInMemory() {
    Value heavy = ListValue.copyOf(Collections.nCopies(1000, Buffer.of(new byte[40_000])));
    try (Database database = WorldFolder.open(folder, new StoreOptions(1))) {
      for (int i = 0; i < 10; i++) {
        database.create(List.of()).put(1, NAME, heavy);
        database.commit().join();
      }
      assertThat(database.cachedBytes()).isLessThan(3L * heavy.weight());
      for (long id : database.ids()) {
        database.find(id);
        assertThat(database.cachedBytes()).isLessThan(3L * heavy.weight());
      }
    }
  }
}
