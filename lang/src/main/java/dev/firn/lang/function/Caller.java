package dev.firn.lang.function;

import dev.firn.db.object.Database;
import dev.firn.db.value.Limits;

/**
 * The task that calls a builtin, as far as the layers below tasks know it. A builtin that needs
 * more declares a {@code Task} parameter, and its adapter casts.
 */
public interface Caller {
  Database database();

  Limits limits();
}
