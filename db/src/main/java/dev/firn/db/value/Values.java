package dev.firn.db.value;

/** Equality and order across the types of value. */
public final class Values {
  private Values() {}

  /** {@code left.equals(right)}, with the common types told apart before any virtual call. */
  public static boolean equal(Value left, Value right) {
    if (left == right) {
      return true;
    }
    if (left instanceof Symbol) {
      return false;
    }
    if (left instanceof Int integer) {
      return integer.equals(right);
    }
    if (left instanceof Text text) {
      return text.equals(right);
    }
    return left instanceof Ref ref ? ref.equals(right) : left.equals(right);
  }

  /**
   * Equality as a dictionary's keys have it. Genesis hashes 1 and 1.0 apart, and a collection by
   * its first value, so worlds there may hold both as keys.
   */
  static boolean isSameKey(Value left, Value right) {
    if (left instanceof Text text) {
      return left == right || text.equals(right);
    }
    return left == right || (equal(left, right) && beginAlike(left, right));
  }

  private static boolean beginAlike(Value left, Value right) {
    if (!(left instanceof Container)) {
      return left.getClass() == right.getClass() || !left.isTrue();
    }
    if (left instanceof ListValue list) {
      return list.isEmpty() || beginAlike(list.get(0), ((ListValue) right).get(0));
    }
    if (left instanceof Dict dict) {
      return dict.isEmpty() || beginAlike(dict.valueAt(0), ((Dict) right).valueAt(0));
    }
    return beginAlike(((Frob) left).representation(), ((Frob) right).representation());
  }

  static int hash(Value value) {
    if (value instanceof Text text) {
      return text.hashCode();
    }
    if (value instanceof Int integer) {
      return integer.hashCode();
    }
    return value instanceof Symbol ? System.identityHashCode(value) : value.hashCode();
  }

  /**
   * Genesis's ordering. Numbers, strings and objects are ordered; so are lists, buffers and frobs
   * of one length or class, by their first difference. Any other unequal pair gives 1 either way
   * round, so this is no total order.
   */
  public static int compare(Value left, Value right) {
    if (left instanceof Int a && right instanceof Int b) {
      return Long.compare(a.value(), b.value());
    }
    if (left instanceof Text a && right instanceof Text b) {
      return a.compareIgnoreCase(b);
    }
    if (isNumber(left) && isNumber(right)) {
      return left.equals(right) ? 0 : toDouble(left) > toDouble(right) ? 1 : -1;
    }
    if (left instanceof Ref a && right instanceof Ref b) {
      return Long.compare(a.id(), b.id());
    }
    if (left instanceof ListValue a && right instanceof ListValue b && a.size() == b.size()) {
      return compareElements(a, b);
    }
    if (left instanceof Buffer a && right instanceof Buffer b && a.length() == b.length()) {
      int at = a.mismatch(b);
      return at < 0 ? 0 : a.get(at) - b.get(at);
    }
    if (left instanceof Frob a && right instanceof Frob b) {
      boolean alike = a.frobClass().equals(b.frobClass()) && a.handler() == b.handler();
      return alike ? compare(a.representation(), b.representation()) : 1;
    }
    return left.equals(right) ? 0 : 1;
  }

  private static int compareElements(ListValue left, ListValue right) {
    for (int i = 0; i < left.size(); i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static boolean isNumber(Value value) {
    return value instanceof Int || value instanceof Real;
  }

  private static double toDouble(Value number) {
    return number instanceof Int integer ? (double) integer.value() : ((Real) number).value();
  }
}
