package dev.firn.builtins.list;

import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/**
 * Lists as sets.
 *
 * <p>When Genesis compares an integer with a float it turns the integer into a float where it
 * stands, so that {@code setadd([1], 2.5)} is {@code [1.0, 2.5]}. The results here are the same,
 * though no other holder of the list sees it change.
 */
final class Sets {
  /** From this many elements in all, Genesis's union also drops the repeats in its first list. */
  private static final int DEDUPLICATING_SIZE = 12;

  /** Up to this many elements in all, searching a list is quicker than hashing. */
  private static final int SEARCHING_SIZE = 24;

  /** So many unequal values share a hash code only if they hold NaN, which equals nothing. */
  private static final int MOST_TWINS = 16;

  private static final int NOT_THERE = -1;
  private static final int MIXED = -2;

  private Sets() {}

  @Function(name = "setadd", help = "A list with a value added at the end, unless it is there.")
  @Native(name = "list.setadd")
  static ListValue add(ListValue list, Value value) {
    int found = search(list, value);
    if (found != MIXED) {
      return found == NOT_THERE ? list.append(value) : list;
    }
    found = list.indexOf(value);
    ListValue widened = widen(list, value, found);
    return found < 0 ? widened.append(widen(value)) : widened;
  }

  @Function(name = "setremove", help = "A list without the first element that equals a value.")
  @Native(name = "list.setremove")
  static ListValue remove(ListValue list, Value value) {
    int found = search(list, value);
    ListValue searched = list;
    if (found == MIXED) {
      found = list.indexOf(value);
      searched = widen(list, value, found);
    }
    return found < 0 ? searched : searched.without(found);
  }

  @Function(
      name = "union",
      help = "The first list, followed by the elements of the second that it does not have.")
  @Native(name = "list.union")
  static ListValue union(Limits limits, ListValue first, ListValue second) {
    int size = first.size() + second.size();
    if (size < DEDUPLICATING_SIZE) {
      ListValue union = first;
      for (Value value : second) {
        union = add(union, value);
      }
      return union;
    }
    ListValue both = first.concat(second);
    return size <= SEARCHING_SIZE ? distinctBySearch(both) : distinctByHash(limits, both);
  }

  private static ListValue distinctBySearch(ListValue list) {
    ListValue.Builder distinct = ListValue.builder(list.size());
    for (int i = 0; i < list.size(); i++) {
      Value value = list.get(i);
      int first = list.indexOf(value);
      if (first == i || first < 0) {
        distinct.add(value);
      }
    }
    return distinct.build();
  }

  private static ListValue distinctByHash(Limits limits, ListValue list) {
    ListValue.Builder distinct = ListValue.builder(list.size());
    @Nullable Value[] seen = new Value[Integer.highestOneBit(list.size() + list.size() / 2) * 2];
    for (Value value : list) {
      limits.checkTime();
      if (isNew(value, seen)) {
        distinct.add(value);
      }
    }
    return distinct.build();
  }

  /** Open addressing over the values' own hash codes, which are seeded against built collisions. */
  private static boolean isNew(Value value, @Nullable Value[] seen) {
    int hash = value.hashCode();
    int twins = 0;
    for (int slot = hash; twins < MOST_TWINS; slot++) {
      Value other = seen[slot & (seen.length - 1)];
      if (other == null) {
        seen[slot & (seen.length - 1)] = value;
        break;
      }
      if (other.hashCode() == hash) {
        if (Values.equal(value, other)) {
          return false;
        }
        twins++;
      }
    }
    return true;
  }

  /** Where a value first stands, unless an integer is set against a float on the way. */
  private static int search(ListValue list, Value value) {
    if (value instanceof Int integer) {
      int found = list.indexOfIntegerOrFloat(integer.value());
      return found >= 0 && list.get(found) instanceof Real ? MIXED : found;
    }
    int found = list.indexOf(value);
    if (value instanceof Real) {
      for (int i = 0; i < searched(list, found); i++) {
        if (list.get(i) instanceof Int) {
          return MIXED;
        }
      }
    }
    return found;
  }

  /** How many elements a search looked at. */
  private static int searched(ListValue list, int found) {
    return found < 0 ? list.size() : found + 1;
  }

  /** The list as a search for a number leaves it: from the first float on, that is a float too. */
  private static ListValue widen(ListValue list, Value number, int found) {
    Value[] items = list.toArray();
    boolean isFloat = number instanceof Real;
    for (int i = 0; i < searched(list, found); i++) {
      isFloat |= items[i] instanceof Real;
      items[i] = isFloat ? widen(items[i]) : items[i];
    }
    return ListValue.of(items);
  }

  /** An integer as a float, unless that would change its value. */
  private static Value widen(Value value) {
    if (value instanceof Int integer) {
      Real real = Real.of((double) integer.value());
      return real.equals(value) ? real : value;
    }
    return value;
  }
}
