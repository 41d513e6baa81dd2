package dev.firn.builtins.dictionary;

import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.DictStats;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/** Reading dictionaries, and making changed copies of them. */
final class Dictionaries {
  private Dictionaries() {}

  @Function(name = "dict_keys", help = "The keys of a dictionary, in order.")
  @Native(name = "dictionary.keys")
  static ListValue keys(Dict dictionary) {
    return dictionary.keys();
  }

  @Function(name = "dict_values", help = "The values of a dictionary, in the order of their keys.")
  @Native(name = "dictionary.values")
  static ListValue values(Dict dictionary) {
    return dictionary.values();
  }

  @Function(name = "dict_contains", help = "Whether a dictionary has a key.")
  @Native(name = "dictionary.contains")
  static boolean contains(Dict dictionary, Value key) {
    return dictionary.containsKey(key);
  }

  @Function(name = "dict_add", help = "A dictionary with a key added, or its value replaced.")
  @Native(name = "dictionary.add")
  static Dict add(Dict dictionary, Value key, Value value) {
    return dictionary.with(key, value);
  }

  @Function(name = "dict_del", help = "A dictionary without a key; ~keynf if it is not there.")
  @Native(name = "dictionary.del")
  static Dict delete(Database names, Dict dictionary, Value key) {
    Dict smaller = dictionary.without(key);
    if (smaller.size() == dictionary.size()) {
      throw new ColdError(
          ErrorCode.KEYNF, () -> "The dictionary has no key " + Literals.brief(key, names) + ".");
    }
    return smaller;
  }

  @Function(
      name = "dict_union",
      help =
          "The entries of two dictionaries, those of the larger first. For a key in both, the"
              + " second gives the value.")
  @Native(name = "dictionary.union")
  static Dict union(Limits limits, Dict first, Dict second) {
    boolean ontoFirst = first.size() >= second.size();
    Dict union = ontoFirst ? first : second;
    Dict added = ontoFirst ? second : first;
    // Read out beforehand: the two may share a table, which each turn would otherwise rewind.
    Value[] keys = added.keys().toArray();
    Value[] values = added.values().toArray();
    for (int i = 0; i < keys.length; i++) {
      limits.checkTime();
      if (ontoFirst || !union.containsKey(keys[i])) {
        union = union.with(keys[i], values[i]);
      }
    }
    return union;
  }

  @Function(
      name = "dict_stats",
      help =
          "The shape of a dictionary's hash table: 'entries, 'buckets, 'chains (how many buckets"
              + " hold 0, 1, 2 ... entries), and the 'average_search and 'longest_search for a key.")
  static Dict stats(Dict dictionary) {
    DictStats stats = dictionary.stats();
    ListValue.Builder chains = ListValue.builder();
    for (int count : stats.chainLengths()) {
      chains.add(Int.of(count));
    }
    return Dict.EMPTY
        .with(Symbol.of("entries"), Int.of(stats.entries()))
        .with(Symbol.of("buckets"), Int.of(stats.buckets()))
        .with(Symbol.of("chains"), chains.build())
        .with(Symbol.of("average_search"), Real.of(stats.averageSearch()))
        .with(Symbol.of("longest_search"), Int.of(stats.longestSearch()));
  }
}
