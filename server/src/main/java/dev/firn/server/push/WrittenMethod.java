package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Limits;
import dev.firn.lang.textdump.Location;
import org.jspecify.annotations.Nullable;

/**
 * A method of the files.
 *
 * @param object as {@code $name} or {@code #number}
 * @param where its heading
 */
public record WrittenMethod(String object, String name, Location where) {
  public @Nullable ColdObject objectIn(Database database) {
    return new WorldText(database, Limits.DEFAULT).find(object);
  }
}
