package dev.firn.builtins.list;

import dev.firn.builtins.sequence.Indexes;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/** Lists by position. */
final class Lists {
  private Lists() {}

  @Function(name = "listlen", help = "The number of elements in a list.")
  @Native(name = "list.length")
  static long length(ListValue list) {
    return list.size();
  }

  @Function(
      name = "sublist",
      help = "The elements from a position on: so many of them, or all the rest.")
  @Native(name = "list.subrange")
  static ListValue sublist(ListValue list, long start, @Nullable Int length) {
    int from = Indexes.gap(start, list.size());
    return list.slice(from, Indexes.end(from, length, list.size()));
  }

  @Function(name = "insert", help = "A list with a value put in before a position.")
  @Native(name = "list.insert")
  static ListValue insert(ListValue list, long position, Value value) {
    return list.insert(Indexes.gap(position, list.size()), value);
  }

  @Function(name = "replace", help = "A list with another value at a position.")
  @Native(name = "list.replace")
  static ListValue replace(ListValue list, long position, Value value) {
    return list.with(Indexes.element(position, list.size()), value);
  }

  @Function(name = "delete", help = "A list without the element at a position.")
  @Native(name = "list.delete")
  static ListValue delete(ListValue list, long position) {
    return list.without(Indexes.element(position, list.size()));
  }

  @Function(
      name = "listgraft",
      help = "A list with the elements of another put in before a position.")
  static ListValue graft(ListValue list, long position, ListValue added) {
    return list.insertAll(Indexes.gap(position, list.size()), added);
  }

  @Function(
      name = "listidx",
      help =
          "Where a value first stands in a list from the origin on, or 0. A negative origin counts"
              + " from the end and searches backwards.")
  static long indexOf(ListValue list, Value value, @Default("1") long origin) {
    if (origin == 1 || list.isEmpty()) {
      return list.indexOf(value) + 1L;
    }
    int step = Long.signum(origin);
    for (int i = Indexes.origin(origin, list.size()); i >= 0 && i < list.size(); i += step) {
      if (Values.equal(value, list.get(i))) {
        return i + 1L;
      }
    }
    return 0;
  }
}
