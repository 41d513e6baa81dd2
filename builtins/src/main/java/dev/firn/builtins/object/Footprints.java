package dev.firn.builtins.object;

import dev.firn.db.encoding.Encoder;
import dev.firn.db.object.CacheCounters;
import dev.firn.db.object.Database;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Method;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Firn's own figures for sizes and caches, in the shapes in which Genesis gives its. */
final class Footprints {
  private static final int MAP_WIDTH = 64;

  /** The map is for people to look at, so a large cache is shown by a sample. */
  private static final int MAP_DEPTH = 64;

  private Footprints() {}

  @Function(name = "size", help = "The bytes that a value, or this object, takes when stored.")
  static long size(Task task, @Nullable Value value) {
    if (value != null) {
      return Encoder.lengthOf(value);
    }
    long bytes = Encoder.lengthOf(task.self().parentRefs());
    for (HeldValue binding : task.self().bindings()) {
      bytes += Encoder.lengthOf(binding.name()) + Encoder.lengthOf(binding.value());
    }
    for (Method method : task.self().methods()) {
      bytes +=
          Encoder.lengthOf(method.name())
              + Encoder.lengthOf(Text.of(String.join("\n", method.source())));
    }
    return bytes;
  }

  @Function(
      name = "memory_size",
      help = "Roughly the bytes of memory that a value, or this object, takes.")
  static long memorySize(Task task, @Nullable Value value) {
    return value == null ? task.self().memorySize() : value.weight();
  }

  @Function(
      name = "cache_info",
      help =
          "A map of the objects in memory, up to 4,096 of them: [width, depth, columns], with an I"
              + " for each that is waiting to be stored and an i for each other.")
  static ListValue cacheInfo(Database database) {
    List<Boolean> waiting = database.cachedStates();
    int shown = Math.min(waiting.size(), MAP_WIDTH * MAP_DEPTH);
    ListValue.Builder columns = ListValue.builder();
    for (int x = 0; x < MAP_WIDTH; x++) {
      StringBuilder column = new StringBuilder();
      for (int i = x; i < shown; i += MAP_WIDTH) {
        column.append(waiting.get(i) ? 'I' : 'i');
      }
      columns.add(Text.of(column.toString()));
    }
    return ListValue.of(
        Int.of(MAP_WIDTH), Int.of((shown + MAP_WIDTH - 1) / MAP_WIDTH), columns.build());
  }

  @Function(
      name = "cache_stats",
      help =
          "Counts for 'name_cache or 'object_cache as [hits, misses], or for 'method_cache or"
              + " 'ancestor_cache as a history of one entry, which begins [rebuilds, hits, misses].")
  static ListValue cacheStats(Database database, Symbol cache) {
    CacheCounters counts = database.counters();
    long built = counts.tablesBuilt();
    long missed = counts.methodMisses();
    return switch (cache.name()) {
      case "name_cache" -> integers(counts.nameHits(), counts.nameMisses());
      case "object_cache" -> integers(counts.objectHits(), counts.objectLoads());
      // Firn's tables have no fixed size, so the counts of collisions and buckets are 0.
      case "method_cache" ->
          ListValue.of(integers(built, counts.methodHits(), missed, 0, missed, 0, 0, 0));
      case "ancestor_cache" ->
          ListValue.of(integers(built, counts.ancestorChecks(), built, built, 0, 0, 0));
      default ->
          throw new ColdError(
              ErrorCode.TYPE,
              "The caches are 'name_cache, 'object_cache, 'method_cache and 'ancestor_cache, not "
                  + cache
                  + ".");
    };
  }

  private static ListValue integers(long... numbers) {
    return ListValue.copyOf(LongStream.of(numbers).mapToObj(Int::of).toList());
  }
}
