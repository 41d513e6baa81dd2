package dev.firn.db.timer;

import dev.firn.db.encoding.Decoder;
import dev.firn.db.value.ListValue;

/**
 * A call that is due later. Times are microseconds; {@link TimerTotals} says from when.
 *
 * @param owner the object that it is counted against
 * @param period zero if it fires once
 * @param failures how many of its last calls ended in an error
 */
@SuppressWarnings("ArrayRecordComponent") // It carries bytes, and is told apart by its id.
public record Timer(
    long id,
    long object,
    long owner,
    String method,
    byte[] encodedArguments,
    long due,
    long period,
    int failures) {
  /** A place in the order of firing. Timers that are due together fire as they were set. */
  public record Place(long due, long id) implements Comparable<Place> {
    public static final Place START = new Place(Long.MIN_VALUE, 0);
    static final Place END = new Place(Long.MAX_VALUE, Long.MAX_VALUE);

    @Override
    public int compareTo(Place other) {
      return due != other.due ? Long.compare(due, other.due) : Long.compare(id, other.id);
    }
  }

  public Place place() {
    return new Place(due, id);
  }

  public ListValue arguments() {
    return (ListValue) Decoder.decode(encodedArguments);
  }

  public Timer withDue(long newDue) {
    return new Timer(id, object, owner, method, encodedArguments, newDue, period, failures);
  }

  public Timer withOwner(long newOwner) {
    return new Timer(id, object, newOwner, method, encodedArguments, due, period, failures);
  }

  public Timer withFailures(int newFailures) {
    return new Timer(id, object, owner, method, encodedArguments, due, period, newFailures);
  }
}
