package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.CheckReport;
import dev.firn.db.store.rows.Table;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Making, holding, copying and checking a world, in any kind of store. */
abstract class WorldContract {
  private static final Symbol NAME = Symbol.of("name");

  private final StoreSuite suite;

  WorldContract(StoreSuite suite) {
    this.suite = suite;
  }

  static void fill(Database database) {
    ColdObject root = database.create(Database.ROOT, List.of());
    root.put(root.id(), NAME, Text.of("the original text"));
    root.putMethod(NAME, List.of("return 'source;"));
    database.create(List.of(root));
  }

  private WorldStore made() {
    suite.store().create(Dialect.CLASSIC, WorldContract::fill);
    return suite.store();
  }

  private static Value valueIn(Database database) {
    return database.find(1).bindings().get(0).value();
  }

  private static List<String> contentsOf(WorldStore store) {
    try (Database snapshot = store.openSnapshot()) {
      return Worlds.describe(snapshot);
    }
  }

  @Test
  void onlyOneHolderAtOnce() {
    WorldStore store = made();
    CompletableFuture<Database> standby;
    try (Database database = store.open()) {
      standby =
          CompletableFuture.supplyAsync(store::openWhenFree, work -> new Thread(work).start());
      assertThatThrownBy(store::open)
          .isInstanceOf(StoreException.HeldElsewhere.class)
          .hasMessageContainingAll("already in use", "process");
      database.find(1).put(1, NAME, Int.ONE);
      database.commit().join();
      assertThat(standby).isNotDone();
    }
    try (Database database = standby.join()) {
      assertThat(valueIn(database)).isEqualTo(Int.ONE);
    }
    store.open().close();
  }

  @Test
  void worldIsNeverOverwrittenUnasked() {
    WorldStore store = made();
    Path copy = suite.scratch.resolve("copy");
    store.backup(copy);
    assertThatThrownBy(() -> store.create(Dialect.CLASSIC, database -> {}))
        .hasMessageContaining("already a world");
    assertThatThrownBy(() -> store.backup(copy)).hasMessageContaining("already a world");
    assertThatThrownBy(() -> store.restore(copy, false)).hasMessageContaining("already a world");
    try (Database database = store.open()) {
      assertThatThrownBy(() -> store.restore(copy, true)).hasMessageContaining("already in use");
      database.find(1).put(1, NAME, Int.ONE);
      database.create(List.of());
      database.commit().join();
    }
    store.restore(copy, true);
    assertThat(contentsOf(store)).isEqualTo(contentsOf(WorldStore.inFolder(copy)));
    store.open().close();
  }

  @Test
  void failedCreationLeavesNoWorld() {
    Consumer<Database> failing =
        database -> {
          database.create(List.of());
          database.commit().join();
          throw new IllegalStateException("bad dump");
        };
    WorldStore store = suite.store();
    assertThatThrownBy(() -> store.create(Dialect.CLASSIC, failing)).hasMessage("bad dump");
    assertThat(store.exists()).isFalse();
    assertThatThrownBy(store::open).hasMessageContaining("there is no world in");
    assertThatThrownBy(store::check).hasMessageContaining("there is no world in");
  }

  @Test
  void snapshotsAndBackupsHoldOnlyWhatWasCommitted() {
    WorldStore store = made();
    Path copy = suite.scratch.resolve("copy?");
    try (Database running = store.open();
        Database snapshot = store.openSnapshot()) {
      running.find(1).put(1, NAME, Int.of(2));
      running.commit().join();
      running.find(1).put(1, NAME, Int.of(3));
      store.backup(copy);
      assertThat(valueIn(snapshot)).hasToString("the original text");
    }
    for (WorldStore each : List.of(store, WorldStore.inFolder(copy))) {
      try (Database database = each.open()) {
        assertThat(valueIn(database)).isEqualTo(Int.of(2));
      }
    }
  }

  @Test
  void aBackupOfTheFirstFormatIsRestoredWhole() throws Exception {
    Path backup = Files.createDirectory(suite.scratch.resolve("old"));
    try (InputStream fixture = WorldContract.class.getResourceAsStream("format-1.db")) {
      Files.copy(fixture, backup.resolve(WorldFolder.STORE));
    }
    suite.store().restore(backup, false);
    try (Database database = suite.store().open()) {
      assertThat(Worlds.describe(database)).isEqualTo(contentsOf(WorldStore.inFolder(backup)));
    }
    assertThat(suite.store().check().objects()).isEqualTo(3);
  }

  @Test
  void newerFormatIsRefused() {
    WorldStore store = made();
    suite.setFormatVersion(Table.FORMAT_VERSION + 1);
    assertThatThrownBy(store::open).hasMessageContaining("newer Firn");
    assertThatThrownBy(store::check).hasMessageContaining("newer Firn");
  }

  @Test
  void noNameOrSourceOrSizeStopsACommit() {
    WorldStore store = made();
    StringBuilder random = new StringBuilder("é\0😀'\\");
    new Random(1).ints(20_000, 'a', 'z').forEach(random::appendCodePoint);
    Symbol odd = Symbol.of(random.toString());
    Value large = Buffer.of(new byte[9 << 20]);
    try (Database database = store.open()) {
      ColdObject object = database.find(2);
      object.setName(odd);
      object.put(1, odd, large);
      object.putMethod(odd, List.of(odd.name()));
      object.putMethod(NAME, List.of());
      database.annotations().put(object, odd.name(), new byte[0]);
      database.commit().join();
    }
    try (Database database = store.open()) {
      ColdObject object = database.find(odd);
      assertThat(object.bindings()).containsExactly(new HeldValue(1, odd, large));
      assertThat(object.method(odd).source()).containsExactly(odd.name());
      object.removeMethod(odd);
      database.commit().join();
    }
    assertThat(store.check().methods()).isEqualTo(2);
  }

  @Test
  void damageFoundLaterStopsAllWriting() {
    WorldStore store = made();
    try (Database database = store.open()) {
      suite.sql("UPDATE variables SET content = x'0102'");
      database.find(2).put(1, NAME, Int.ONE);
      assertThatThrownBy(() -> database.find(1)).hasMessageContaining("is damaged");
      assertThatThrownBy(database.commit()::join).hasMessageContaining("is damaged");
    }
    try (Database database = store.openSnapshot()) {
      assertThat(database.find(2).bindings()).isEmpty();
    }
    assertThatThrownBy(() -> store.backup(suite.scratch.resolve("copy")))
        .hasMessageContaining("is damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DELETE FROM children | #2 is missing from the children of #1",
        "UPDATE children SET rank = 9 | #2 is wrongly listed as a child of #1",
        "UPDATE children SET parent = 9 | the parent #9 is missing",
        "DELETE FROM objects WHERE id = 2 | it should have 2 objects",
        "UPDATE world SET next_id = 2 | #2 is beyond the last number",
        "UPDATE methods SET flags = 1 | a method of #1"
      })
  void checkFindsRowsThatDisagree(String damage, String complaint) {
    WorldStore store = made();
    assertThat(store.check()).isEqualTo(new CheckReport(Dialect.CLASSIC, 2, 1, 1, 0));
    suite.sql(damage);
    assertThatThrownBy(store::check).hasMessageContaining(complaint);
  }

  @Test
  void aWalkReadsAheadAndMissesNoChange() {
    WorldStore store = made();
    try (Database database = store.open()) {
      for (int i = 0; i < 300; i++) {
        Value value = i == 7 ? Buffer.of(new byte[20_000]) : Int.of(i);
        database.create(List.of(database.find(2))).put(1, NAME, value);
      }
      database.create(List.of(database.find(50)));
      database.commit().join();
    }
    try (Database database = store.open()) {
      ListValue children = database.find(2).children();
      database.destroy(database.find(20));
      database.find(21).put(1, NAME, Text.of("changed"));
      long before = database.counters().objectLoads();
      database.find(((Ref) children.get(0)).id());
      assertThat(database.counters().objectLoads() - before).isGreaterThan(8);
      for (int i = 0; i < children.size(); i++) {
        ColdObject child = database.find(((Ref) children.get(i)).id());
        switch (3 + i) {
          case 10 -> assertThat(child.bindings().get(0).value().weight()).isGreaterThan(20_000);
          case 20 -> assertThat(child).isNull();
          case 21 -> assertThat(child.bindings().get(0).value()).hasToString("changed");
          case 50 -> assertThat(child.children()).hasSize(1);
          default -> {
            assertThat(child.bindings()).containsExactly(new HeldValue(1, NAME, Int.of(i)));
            assertThat(child.children()).isEmpty();
          }
        }
      }
    }
  }

  @Test
  void editsAreStoredUntilTheyOutweighTheValue() {
    WorldStore store = made();
    ListValue list = ListValue.copyOf(Collections.nCopies(1000, Int.ONE));
    List<Long> rows = new ArrayList<>();
    try (Database database = store.open()) {
      for (int i = 0; i < 70; i++) {
        list = list.append(Int.of(i));
        database.find(1).put(1, NAME, list);
        database.commit().join();
        rows.add(suite.sql("SELECT count(*) FROM variables"));
      }
    }
    assertThat(rows).startsWith(1L, 2L, 3L).containsSubsequence(40L, 1L, 2L);
    try (Database database = store.open()) {
      assertThat(valueIn(database)).isEqualTo(list);
    }
  }
}
