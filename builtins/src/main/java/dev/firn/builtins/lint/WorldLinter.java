package dev.firn.builtins.lint;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Parser;
import java.util.List;

/** A {@link Linter} for the methods of a world's objects. */
public final class WorldLinter {
  private final Database database;
  private final Linter linter;

  WorldLinter(Database database, Builtins builtins, Runnable checkTime) {
    this.database = database;
    this.linter = new Linter(builtins, name -> StoredObject.named(database, name), checkTime);
  }

  public List<Problem> check(Method method) {
    return check(method.definer(), method.name(), method.source());
  }

  /** The problems that the source would have in place of the object's method of that name. */
  public List<Problem> check(ColdObject definer, Symbol name, List<String> source) {
    Method old = definer.method(name);
    return linter.check(
        Parser.read(source),
        new StoredObject(database, definer),
        name.name(),
        old == null ? Access.PUBLIC : old.access());
  }
}
