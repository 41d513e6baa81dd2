package dev.firn.db.store;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Method;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Describes all that can be seen of a world. */
final class Worlds {
  private Worlds() {}

  /** Variables and methods are sorted: which freed place a new one takes is not stored. */
  static List<String> describe(Database database) {
    List<String> lines = new ArrayList<>();
    lines.add(database.dialect() + ", " + database.objectCount() + " of " + database.nextId());
    for (long id : database.ids()) {
      ColdObject object = database.find(id);
      lines.add(id + " " + object + ": " + object.parentRefs() + " > " + object.children());
      Stream.concat(
              object.bindings().stream().map(Worlds::describe),
              object.methods().stream().map(Worlds::describe))
          .sorted()
          .forEach(lines::add);
    }
    return lines;
  }

  private static String describe(HeldValue binding) {
    String value = Literals.of(binding.value(), Names.NONE);
    return "  #" + binding.definer() + " " + binding.name() + " = " + value;
  }

  private static String describe(Method method) {
    return "  %s %s %s %s %s"
        .formatted(
            method.access(), method.name(), method.flags(), method.nativeName(), method.source());
  }
}
