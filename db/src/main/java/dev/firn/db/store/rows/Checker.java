package dev.firn.db.store.rows;

import dev.firn.db.encoding.Decoder;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import dev.firn.db.value.Value;
import java.util.List;

/** Looks for damage in a snapshot, one table at a time, and throws at the first that it finds. */
public final class Checker {
  private final RowReader reader;
  private final ObjectRows objects;
  private final FamilyCheck family;
  private long variables;
  private long methods;
  private long timers;

  public Checker(SqlReader snapshot) {
    reader = new RowReader(snapshot);
    objects = new ObjectRows(reader);
    family = new FamilyCheck(reader);
  }

  /** The checksum of every row. */
  public void checkRows() {
    reader.dialect();
    objects.verifyChecksums();
    TimerRows timerRows = new TimerRows(reader);
    timerRows.totals();
    timerRows.forEach(timer -> {});
    new RevisionRows(reader).verifyChecksums();
    new AnnotationRows(reader).verifyChecksums();
  }

  /** The rows, how they bear on each other, and that every value reads back. */
  public CheckReport checkAll() {
    Dialect dialect = reader.dialect();
    Store.Totals totals = reader.totals();
    checkObjects(totals);
    objects.forEachVariable(this::checkVariable);
    objects.forEachMethod(
        (method, object) -> {
          requireObject(object, "methods");
          methods++;
        });
    checkTimers();
    new RevisionRows(reader).verifyChecksums();
    reader.query("SELECT object FROM revisions", row -> requireObject(row.getLong(1), "a history"));
    new AnnotationRows(reader).verifyChecksums();
    reader.query(
        "SELECT object FROM annotations", row -> requireObject(row.getLong(1), "a last push"));
    return new CheckReport(dialect, totals.objects(), methods, variables, timers);
  }

  private void checkObjects(Store.Totals totals) {
    objects.forEachHeader(
        object -> {
          if (object.id() >= totals.nextId()) {
            throw reader.damaged("#" + object.id() + " is beyond the last number given out");
          }
          family.add(object);
        });
    if (family.count() != totals.objects()) {
      throw reader.damaged("it should have " + totals.objects() + " objects");
    }
    reader.query(
        "SELECT name FROM objects WHERE name IS NOT NULL GROUP BY name HAVING count(*) > 1",
        row -> {
          throw reader.damaged("two objects are named $" + RowReader.text(row, 1));
        });
    family.check();
  }

  private void checkVariable(Store.VariableRow variable, long object) {
    requireObject(object, "variables");
    variables++;
    List<byte[]> parts = variable.parts();
    try {
      Value value = Decoder.decode(parts.get(0));
      for (int i = 1; i < parts.size(); i++) {
        value = Decoder.decodeEdit(parts.get(i)).applyTo(value);
      }
    } catch (RuntimeException e) {
      throw reader.damaged("a value of #" + object + " cannot be read");
    }
  }

  private void checkTimers() {
    TimerRows rows = new TimerRows(reader);
    TimerTotals totals = rows.totals();
    rows.forEach(
        timer -> {
          requireObject(timer.object(), "timers");
          if (++timers > totals.count()) {
            throw reader.damaged("timer " + timer.id() + " is not counted");
          }
          if (timer.id() >= totals.nextId() || timer.period() < 0 || !hasArguments(timer)) {
            throw reader.damaged("timer " + timer.id() + " cannot be read");
          }
        });
    if (timers != totals.count()) {
      throw reader.damaged("it should have " + totals.count() + " timers");
    }
  }

  private static boolean hasArguments(Timer timer) {
    try {
      timer.arguments();
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }

  private void requireObject(long id, String belongings) {
    if (!family.has(id)) {
      throw reader.damaged("#" + id + " is missing, but has " + belongings);
    }
  }
}
