package dev.firn.db.store.rows;

import dev.firn.db.timer.StoredTimers;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads and writes the tables {@code timers} and {@code timer_totals}. */
final class TimerRows implements StoredTimers {
  private final RowReader reader;

  TimerRows(RowReader reader) {
    this.reader = reader;
  }

  static void put(RowSink sink, Timer timer) throws SQLException {
    sink.put(
        Table.TIMERS,
        timer.id(),
        timer.object(),
        timer.owner(),
        timer.due(),
        timer.period(),
        timer.failures(),
        checksum(timer),
        timer.method(),
        timer.encodedArguments());
  }

  static void put(RowSink sink, TimerTotals totals) throws SQLException {
    sink.put(
        Table.TIMER_TOTALS,
        1,
        totals.count(),
        totals.nextId(),
        totals.offset(),
        totals.reached(),
        checksum(totals));
  }

  private static int checksum(Timer timer) {
    long[] numbers = {
      timer.id(), timer.object(), timer.owner(), timer.due(), timer.period(), timer.failures()
    };
    return Columns.checksum(numbers, Columns.utf8(timer.method()), timer.encodedArguments());
  }

  private static int checksum(TimerTotals totals) {
    return Columns.checksum(
        new long[] {totals.count(), totals.nextId(), totals.offset(), totals.reached()});
  }

  /** A world that has never had a timer has no row. */
  @Override
  public TimerTotals totals() {
    TimerTotals[] found = {TimerTotals.NEW};
    reader.query(
        "SELECT * FROM timer_totals",
        row -> {
          found[0] =
              new TimerTotals(row.getLong(2), row.getLong(3), row.getLong(4), row.getLong(5));
          reader.verify(checksum(found[0]) == row.getInt(6), "the count of timers");
        });
    return found[0];
  }

  @Override
  public List<Timer> withId(long id) {
    return select("SELECT * FROM timers WHERE id = ?", id);
  }

  @Override
  public List<Timer> ofObject(long object) {
    return select("SELECT * FROM timers WHERE object = ?", object);
  }

  @Override
  public List<Timer> ofOwner(long owner) {
    return select("SELECT * FROM timers WHERE owner = ?", owner);
  }

  @Override
  public List<Timer> after(Timer.Place place, int most) {
    return select(
        "SELECT * FROM timers WHERE (due, id) > (?, ?) ORDER BY due, id LIMIT ?",
        place.due(),
        place.id(),
        most);
  }

  void forEach(Consumer<Timer> action) {
    reader.query("SELECT * FROM timers", row -> action.accept(timer(row)));
  }

  private List<Timer> select(String sql, Object... parameters) {
    List<Timer> timers = new ArrayList<>();
    reader.query(sql, row -> timers.add(timer(row)), parameters);
    return timers;
  }

  private Timer timer(ResultSet row) throws SQLException {
    Timer timer =
        new Timer(
            row.getLong(1),
            row.getLong(2),
            row.getLong(3),
            RowReader.text(row, 8),
            RowReader.bytes(row, 9),
            row.getLong(4),
            row.getLong(5),
            row.getInt(6));
    reader.verify(checksum(timer) == row.getInt(7), "a timer", timer.object());
    return timer;
  }
}
