package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodHistory;
import dev.firn.db.object.Revision;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Timers, method history and annotations in a store. */
abstract class AttachmentsContract {
  private static final Symbol RING = Symbol.of("ring");
  private static final Authorship WREN = new Authorship(1000, 7, "Wrén", "program");
  private static final Authorship MALLORY = new Authorship(2000, 8, "Mallory", "code");

  private final StoreSuite suite;

  AttachmentsContract(StoreSuite suite) {
    this.suite = suite;
  }

  @BeforeEach
  void create() {
    suite
        .store()
        .create(
            Dialect.CLASSIC,
            database -> {
              attach(database, database.create(0, List.of()));
              attach(database, database.create(1, List.of()));
            });
  }

  private static void attach(Database database, ColdObject object) {
    program(database, object, RING, "return 1;", WREN);
    program(database, object, RING, "return 2;", WREN);
    database.timers().add(object.id(), 7, "ring", ListValue.of(Text.of("é")), 50, 10);
    database.annotations().put(object, "base", new byte[] {1, 0});
  }

  private static void program(
      Database database, ColdObject object, Symbol name, String line, Authorship by) {
    database.history().record(object, name, by);
    object.putMethod(name, List.of(line));
  }

  private void run(Consumer<Database> work) {
    try (Database database = suite.store().open()) {
      work.accept(database);
      database.commit().join();
    }
  }

  /** Holds before the commit, and after a restart. */
  private void changeThenCheck(Consumer<Database> change, Consumer<Database> check) {
    run(change.andThen(check));
    run(check);
    suite.store().check();
  }

  @Test
  void allAreReadBack() {
    run(
        database -> {
          List<Revision> revisions = database.history().of(1, RING);
          assertThat(revisions).extracting(Revision::authorship).containsExactly(WREN, WREN);
          assertThat(database.history().earlier(revisions.get(0)).source())
              .containsExactly("return 1;");
          assertThat(database.history().earlier(revisions.get(1))).isNull();
          assertThat(database.timers().of(1).get(0).arguments())
              .isEqualTo(ListValue.of(Text.of("é")));
          assertThat(database.annotations().of(1).get("base")).containsExactly(1, 0);
          assertThat(database.hasChanges()).isFalse();
        });
  }

  @Test
  void allGoWithTheirObject() {
    changeThenCheck(
        database -> {
          ColdObject brief = database.create(List.of());
          database.destroy(database.find(1));
          attach(database, brief);
          database.destroy(brief);
        },
        database -> {
          assertThat(database.timers().ownedBy(7)).hasSize(1);
          assertThat(database.history().changedMethods(1)).isEmpty();
          assertThat(database.history().changedMethods(2)).isEmpty();
          assertThat(database.annotations().all()).containsOnlyKeys(0L);
        });
  }

  @Test
  void annotationsAreReplacedAndRemoved() {
    changeThenCheck(
        database -> {
          database.annotations().put(database.find(0), "base", new byte[0]);
          database.annotations().remove(database.find(1), "base");
        },
        database -> {
          assertThat(database.annotations().all()).containsOnlyKeys(0L);
          assertThat(database.annotations().of(0).get("base")).isEmpty();
        });
  }

  @Test
  void aMethodKeepsItsLastRevisions() {
    changeThenCheck(
        database -> {
          for (int i = 0; i <= 100; i++) {
            program(database, database.find(0), RING, "return " + i + ";", WREN);
          }
        },
        database -> {
          List<Revision> kept = database.history().of(0, RING);
          assertThat(kept).hasSize(MethodHistory.MOST_A_METHOD);
          assertThat(database.history().earlier(kept.get(0)).source())
              .containsExactly("return 99;");
        });
  }

  @Test
  void oneAuthorsFloodIsBoundedAndCostsOthersNothing() {
    String large = "x".repeat(400_000);
    run(
        database -> {
          MethodHistory history = database.history();
          for (int i = 0; i < 200; i++) {
            program(database, database.find(0), Symbol.of("m" + i % 10), large, MALLORY);
          }
          long bytes =
              history.changedMethods(0).stream()
                  .flatMap(name -> history.of(0, Symbol.of(name)).stream())
                  .mapToLong(Revision::bytes)
                  .sum();
          assertThat(bytes).isBetween(MethodHistory.MOST_BYTES / 2, MethodHistory.MOST_BYTES);
          assertThat(history.of(0, RING)).hasSize(2);
          database.destroy(database.find(0));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UPDATE timers SET due = 51 | a timer of #0",
        "UPDATE timers SET arguments = x'00' | a timer of #0",
        "DELETE FROM timers WHERE id = 1 | it should have 2 timers",
        "DELETE FROM timer_totals | is not counted",
        "UPDATE timer_totals SET wall_offset = 1 | the count of timers",
        "UPDATE revisions SET author = 8 | the history of #0",
        "UPDATE revisions SET source = x'0a' | the history of #0",
        "UPDATE annotations SET content = x'02' | the last push of #0"
      })
  void damageIsFound(String damage, String complaint) {
    suite.sql(damage);
    assertThatThrownBy(() -> suite.store().check()).hasMessageContaining(complaint);
  }
}
