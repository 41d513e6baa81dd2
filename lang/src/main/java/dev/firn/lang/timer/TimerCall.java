package dev.firn.lang.timer;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.value.Symbol;
import org.jspecify.annotations.Nullable;

/** What a timer may call: whatever a method that its object defines could call on that object. */
final class TimerCall {
  private TimerCall() {}

  /** Why the call cannot be made, or null. Methods change, so it is asked again at each firing. */
  static @Nullable String refusal(ColdObject object, Symbol name) {
    Method method = object.methodTable().find(name, Lookup.PLAIN);
    String reason = method == null ? "not found." : refusal(object, method);
    return reason == null ? null : object + "." + name.name() + "() " + reason;
  }

  private static @Nullable String refusal(ColdObject object, Method method) {
    return switch (method.access()) {
      case PUBLIC, PROTECTED, FROB -> null;
      case PRIVATE ->
          method.definer() == object
              ? null
              : "is private to " + method.definer() + "; make it protected for a timer to call it.";
      case ROOT ->
          object.id() == Database.ROOT ? null : "is only for $root's methods, not for timers.";
      case DRIVER -> "is only for the server, not for timers.";
    };
  }
}
