package dev.firn.server.world;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Variable;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;

/**
 * What the server does unasked for a world that grew from the starter world. The earliest of those
 * let strangers program, and know of no function by which to ask.
 */
public final class StarterGuards {
  private static final Symbol OWNER = Symbol.of("owner");
  private static final Ref SYS = Ref.of(Database.SYS);

  private StarterGuards() {}

  /** Leaves any other world as it is. */
  public static void apply(Engine engine) {
    Database database = engine.database();
    if (StarterWorld.isOriginOf(database)) {
      engine.strictCalls(true);
      engine.trust(definer -> isOwnedBySys(database, definer));
    }
  }

  private static boolean isOwnedBySys(Database database, ColdObject object) {
    ColdObject root = database.find(Database.ROOT);
    Variable owner = root == null ? null : root.variable(OWNER);
    return owner != null && object.get(owner).equals(SYS);
  }
}
