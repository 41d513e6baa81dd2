package dev.firn.builtins.list;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/**
 * Lists kept in ascending order. Their elements are plain values, or else lists or dictionaries
 * that are ordered by one position or key.
 */
final class SortedLists {
  private static final String BY_KEY =
      " For elements that are lists or dictionaries, the key is the position or key to order by.";

  private SortedLists() {}

  @Native(
      name = "list.sorted_index",
      help = "Where a value stands in a sorted list, or -1." + BY_KEY)
  static long index(ListValue list, Value value, @Nullable Value key) {
    int found = search(list, value, key);
    return found < 0 ? -1 : found + 1L;
  }

  @Native(
      name = "list.sorted_insert",
      help = "A sorted list with a value put in its place." + BY_KEY)
  static ListValue insert(ListValue list, Value value, @Nullable Value key) {
    int found = search(list, value, key);
    return list.insert(found < 0 ? -found - 1 : found, value);
  }

  @Native(
      name = "list.sorted_delete",
      help = "A sorted list without a value; ~range if it is not there." + BY_KEY)
  static ListValue delete(ListValue list, Value value, @Nullable Value key) {
    int found = search(list, value, key);
    if (found < 0) {
      throw new ColdError(ErrorCode.RANGE, "The value is not in the sorted list.");
    }
    return list.without(found);
  }

  @Native(name = "list.sorted_validate", help = "Whether a list is in ascending order." + BY_KEY)
  static boolean isSorted(ListValue list, @Nullable Value key) {
    for (int i = 1; i < list.size(); i++) {
      if (Values.compare(field(list.get(i), key), field(list.get(i - 1), key)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** The index of the value, or -1 less the index at which it would go. */
  private static int search(ListValue list, Value value, @Nullable Value key) {
    checkShapes(list, value, key);
    Value wanted = field(value, key);
    int low = 0;
    int high = list.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = Values.compare(wanted, field(list.get(middle), key));
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return -low - 1;
  }

  private static void checkShapes(ListValue list, Value value, @Nullable Value key) {
    if (key == null) {
      if (value instanceof ListValue || value instanceof Dict) {
        throw new ColdError(
            ErrorCode.METHODERR, "To order " + value.type().phrase() + ", give a key as well.");
      }
      return;
    }
    // Genesis holds the position against the length of the outer list too.
    if (value instanceof ListValue && key instanceof Int at && at.value() > list.size() + 1L) {
      throw new ColdError(
          ErrorCode.TYPE, "Position " + at.value() + " is past the end of the sorted list.");
    }
    for (Value element : list) {
      if (element.type() != value.type()) {
        throw new ColdError(
            ErrorCode.TYPE,
            "An element is " + element.type().phrase() + ", want " + value.type().phrase() + ".");
      }
      field(element, key);
    }
  }

  private static Value field(Value element, @Nullable Value key) {
    if (key == null) {
      return element;
    }
    if (element instanceof ListValue list
        && key instanceof Int position
        && position.value() >= 1
        && position.value() <= list.size()) {
      return list.get((int) position.value() - 1);
    }
    Value field = element instanceof Dict dictionary ? dictionary.get(key) : null;
    if (field == null) {
      throw new ColdError(
          ErrorCode.TYPE, "Want a list with that position or a dictionary with that key.");
    }
    return field;
  }
}
