package dev.firn.server.console;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the start of a word could become: a command, a function, an object's name or a method. */
final class Completion {
  /**
   * Names are looked up one by one on the world thread, so only the oldest objects' are offered.
   */
  private static final long MOST_OBJECTS = 5_000;

  private Completion() {}

  static List<String> of(String start, Engine engine) {
    return candidates(start, engine)
        .filter(word -> word.startsWith(start))
        .distinct()
        .sorted()
        .toList();
  }

  private static Stream<String> candidates(String start, Engine engine) {
    Database database = engine.database();
    int dot = start.lastIndexOf('.');
    if (dot >= 0) {
      ColdObject receiver = find(start.substring(0, dot), database);
      return receiver == null
          ? Stream.empty()
          : receiver.ancestors().stream()
              .flatMap(ancestor -> ancestor.methods().stream())
              .map(method -> start.substring(0, dot + 1) + method.name().name() + "(");
    } else if (start.startsWith("$")) {
      return LongStream.range(0, Math.min(database.nextId(), MOST_OBJECTS))
          .mapToObj(database::nameOf)
          .filter(Objects::nonNull)
          .map(name -> "$" + name.name());
    }
    return Stream.concat(
        Arrays.stream(Command.values()).map(Command::word),
        engine.builtins().functions().stream().map(function -> function.name() + "("));
  }

  private static @Nullable ColdObject find(String receiver, Database database) {
    if (receiver.isEmpty()) {
      return database.find(Database.SYS);
    } else if (receiver.matches("#[0-9]{1,18}")) {
      return database.find(Long.parseLong(receiver.substring(1)));
    }
    return receiver.startsWith("$") ? database.find(Symbol.of(receiver.substring(1))) : null;
  }
}
