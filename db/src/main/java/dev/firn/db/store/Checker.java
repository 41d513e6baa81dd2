package dev.firn.db.store;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import java.nio.file.Path;
import java.util.List;

/** Looks for damage, and throws at the first that it finds. */
final class Checker {
  private static final StoreOptions SMALL_CACHE = new StoreOptions(16 << 20);
  private static final String PAGES = "PRAGMA quick_check(1)";
  private static final String PAGES_AND_INDEXES = "PRAGMA integrity_check(1)";

  /** Each rule is a query for the rows that break it, worded as the complaint. */
  private static final List<String> RULES =
      List.of(
          "SELECT 'two objects are named $' || name FROM objects WHERE name IS NOT NULL"
              + " GROUP BY name HAVING count(*) > 1",
          "SELECT 'it should have ' || objects || ' objects' FROM world"
              + " WHERE objects != (SELECT count(*) FROM objects)",
          "SELECT '#' || id || ' is beyond the last number given out' FROM objects"
              + " WHERE id >= (SELECT next_id FROM world)",
          "SELECT 'the parent #' || parent || ' is missing' FROM children"
              + " WHERE parent NOT IN (SELECT id FROM objects)",
          "SELECT '#' || child || ' is wrongly listed as a child of #' || parent FROM children"
              + " LEFT JOIN objects ON id = child WHERE id IS NULL OR children.rank != objects.rank"
              + " OR instr(' ' || parents || ' ', ' ' || parent || ' ') = 0",
          "SELECT '#' || objects.id || ' is missing from the children of #' || value"
              + " FROM objects, json_each('[' || replace(parents, ' ', ',') || ']') AS listed"
              + " WHERE NOT EXISTS (SELECT 1 FROM children"
              + " WHERE children.parent = listed.value AND child = objects.id)",
          "SELECT '#' || object || ' is missing, but has variables' FROM variables"
              + " WHERE object NOT IN (SELECT id FROM objects)",
          "SELECT '#' || object || ' is missing, but has methods' FROM methods"
              + " WHERE object NOT IN (SELECT id FROM objects)",
          "SELECT 'timer ' || id || ' is not counted' FROM timers"
              + " WHERE NOT EXISTS (SELECT 1 FROM timer_totals WHERE timer_totals.timers > 0)",
          "SELECT '#' || object || ' is missing, but has timers' FROM timers"
              + " WHERE object NOT IN (SELECT id FROM objects)",
          "SELECT '#' || object || ' is missing, but has a history' FROM revisions"
              + " WHERE object NOT IN (SELECT id FROM objects)",
          "SELECT '#' || object || ' is missing, but has a last push' FROM annotations"
              + " WHERE object NOT IN (SELECT id FROM objects)");

  private Checker() {}

  /** SQLite's pages, and the checksum of every row. */
  static void checkRows(Path file, RowReader reader) {
    checkStructure(file, reader, PAGES);
    reader.verifyChecksums();
  }

  private static void checkStructure(Path file, RowReader reader, String pragma) {
    if (!reader.texts(pragma).equals(List.of("ok"))) {
      throw StoreException.damaged(file, file.getFileName() + " is not a sound SQLite file");
    }
  }

  /** The rows, how they bear on each other, and that every object loads. */
  static CheckReport checkAll(Path file) {
    try (RowReader reader = RowReader.open(file, true)) {
      checkStructure(file, reader, PAGES_AND_INDEXES);
      reader.verifyChecksums();
      for (String rule : RULES) {
        List<String> complaints = reader.texts(rule + " LIMIT 1");
        if (!complaints.isEmpty()) {
          throw StoreException.damaged(file, complaints.get(0));
        }
      }
      return loadAll(file, SMALL_CACHE.open(SqliteStore.snapshot(file, reader)));
    }
  }

  private static CheckReport loadAll(Path file, Database database) {
    long methods = 0;
    long variables = 0;
    for (long id : database.ids()) {
      ColdObject object = load(file, database, id);
      methods += object.methods().size();
      variables += object.bindings().size();
      for (ColdObject parent : object.parents()) {
        if (parent.hasAncestor(id)) {
          throw StoreException.damaged(file, object + " is its own ancestor");
        }
      }
    }
    return new CheckReport(
        database.dialect(), database.objectCount(), methods, variables, loadTimers(file, database));
  }

  private static long loadTimers(Path file, Database database) {
    TimerTotals totals = database.timers().totals();
    long[] count = {0};
    database
        .timers()
        .forEach(
            Long.MAX_VALUE,
            timer -> {
              count[0]++;
              if (timer.id() >= totals.nextId() || timer.period() < 0 || !hasArguments(timer)) {
                throw StoreException.damaged(file, "timer " + timer.id() + " cannot be read");
              }
            });
    if (count[0] != totals.count()) {
      throw StoreException.damaged(file, "it should have " + totals.count() + " timers");
    }
    return count[0];
  }

  private static boolean hasArguments(Timer timer) {
    try {
      timer.arguments();
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }

  private static ColdObject load(Path file, Database database, long id) {
    try {
      return requireNonNull(database.find(id));
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException e) {
      throw StoreException.damaged(file, "a value of #" + id + " cannot be read");
    }
  }
}
