package dev.firn.builtins.task;

import dev.firn.db.object.Access;
import dev.firn.lang.run.Tiering;

/** A world that tracks owners: {@code $ann} owns herself and {@code $box}, {@code $bob} himself. */
final class OwnedWorld {
  private OwnedWorld() {}

  static Probe withQuota(Tiering tiering, String quota) {
    Probe probe =
        new Probe(tiering)
            .define("root.declare", "arg @names; var n; for n in (names) add_var(n);")
            .define("root.set", "arg name, value; return (> set_var(name, value) <);")
            .define("root.weight", "return memory_size();")
            .define("root.note", "arg x; $root.set('notes, $root.notes() + [x]);")
            .define("root.notes", "return notes || [];")
            .define("sys.task_failed", Access.DRIVER, "arg who, tb; .note([who, tb[1][1]]);");
    probe.engine.clock().freeze();
    for (String name : new String[] {"ann", "bob", "box"}) {
      probe.world.object(name);
    }
    probe.eval(
        """
        $root.declare('owner, 'owned, 'quota, 'notes, 'mark);
        $ann.set('owner, $ann); $bob.set('owner, $bob); $box.set('owner, $ann);
        $ann.set('owned, [$box]);
        track_owners('owner, 'owned, 'quota, %s);
        """
            .formatted(quota));
    return probe;
  }
}
