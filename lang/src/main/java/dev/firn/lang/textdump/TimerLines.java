package dev.firn.lang.textdump;

import dev.firn.db.encoding.Encoder;
import dev.firn.db.object.ColdObject;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import dev.firn.db.timer.Timers;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.io.IOException;
import java.io.Writer;

/** Timers in a dump. Each is a comment that holds a literal, so coldcc passes over it. */
final class TimerLines {
  static final String TOTALS = "// firn timers: ";
  static final String TIMER = "// firn timer: ";

  /** Far beyond any real id or time in microseconds, and sums of a few cannot overflow. */
  private static final long GREATEST = 1L << 59;

  private TimerLines() {}

  /** A world that has never used timers gets no line. */
  static void writeTotals(Timers timers, Writer out) throws IOException {
    TimerTotals totals = timers.totals();
    if (totals.nextId() != TimerTotals.NEW.nextId() || totals.offset() != 0) {
      out.write(TOTALS + "[" + totals.nextId() + ", " + totals.offset() + "]\n");
    }
  }

  static void write(Timers timers, ColdObject object, Names names, Writer out) throws IOException {
    String gap = "\n";
    for (Timer timer : timers.of(object.id())) {
      ListValue fields =
          ListValue.of(
              Int.of(timer.id()),
              Symbol.of(timer.method()),
              timer.arguments(),
              Int.of(timer.due()),
              Int.of(timer.period()),
              Ref.of(timer.owner()),
              Int.of(timer.failures()));
      out.write(gap + TIMER + Literals.of(fields, names) + "\n");
      gap = "";
    }
  }

  static void loadTotals(Timers timers, Value literal, Location where) {
    if (!(literal instanceof ListValue fields && fields.size() == 2)) {
      throw new DumpException(where, "expected [next id, offset]");
    }
    timers.reserveIdsBelow(number(fields.get(0), 1, GREATEST, "next id", where));
    timers.setScale(number(fields.get(1), -GREATEST, GREATEST, "offset", where), 0);
  }

  static void load(Timers timers, ColdObject object, Value literal, Location where) {
    if (!(literal instanceof ListValue fields
        && fields.size() == 7
        && fields.get(1) instanceof Symbol method
        && fields.get(2) instanceof ListValue arguments
        && fields.get(5) instanceof Ref owner)) {
      throw new DumpException(
          where, "expected a timer, as [id, 'method, [arguments], due, period, owner, failures]");
    }
    Timer timer =
        new Timer(
            number(fields.get(0), 1, GREATEST, "id", where),
            object.id(),
            owner.id(),
            method.name(),
            Encoder.encode(arguments),
            number(fields.get(3), 0, GREATEST, "due time", where),
            number(fields.get(4), 0, GREATEST, "period", where),
            (int) number(fields.get(6), 0, Short.MAX_VALUE, "count of failures", where));
    if (!timers.restore(timer)) {
      throw new DumpException(where, "there is already a timer " + timer.id());
    }
  }

  private static long number(Value field, long least, long most, String what, Location where) {
    if (field instanceof Int number && number.value() >= least && number.value() <= most) {
      return number.value();
    }
    throw new DumpException(
        where, "the timer's " + what + " must be an integer from " + least + " to " + most);
  }
}
