package dev.firn.lang.run;

import dev.firn.db.object.Access;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.object.MethodTable;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one kind of call from one method: what it finds, what is closed to it, and whether
 * the method that it reaches learns who called. They are Genesis's unless the world has asked for
 * strict calls.
 */
record Reach(Routine caller, Route route, boolean passes) {
  /** Why a call may not start. */
  record Denial(ErrorCode error, String reason) {}

  private boolean isStrict() {
    return caller.linker.isStrict;
  }

  @Nullable Method find(MethodTable table, Symbol name) {
    Method found = find(table, name, route.lookup);
    if (found == null || found.access() != Access.FROB || !isStrict()) {
      return found;
    }
    // Genesis looks for frob methods apart from the others, and so past any nooverride.
    Method any = find(table, name, Lookup.ANY);
    boolean forbids =
        any != null
            && any.has(MethodFlag.NOOVERRIDE)
            && !any.definer().hasAncestor(found.definer().id());
    return forbids ? any : found;
  }

  private @Nullable Method find(MethodTable table, Symbol name, Lookup lookup) {
    return passes ? table.findNext(name, caller.definer, lookup) : table.find(name, lookup);
  }

  /**
   * Whether the call carries none of the caller's rights. Whoever made a frob chose its class, its
   * handler and the first argument, so only a method that was written for frobs may trust the call.
   * Likewise a list's maker chose the first argument of whatever $list inherits.
   */
  boolean isAnonymous(Method method, MethodTable table) {
    if (!isStrict()) {
      return false;
    }
    return route.isThroughFrob()
        ? method.access() != Access.FROB
        : route.isOnValue() && !table.isOf(method.definer());
  }

  Denial notFound() {
    return new Denial(ErrorCode.METHODNF, passes ? "has none to pass to." : "not found.");
  }

  @Nullable Denial denial(Method method, boolean isAnonymous) {
    return switch (method.access()) {
      case PRIVATE ->
          isAnonymous || (method.definer() != caller.definer && (!passes || isStrict()))
              ? new Denial(ErrorCode.PRIVATE, "is private to its definer.")
              : null;
      case PROTECTED ->
          isAnonymous ? new Denial(ErrorCode.PROTECTED, Target.PROTECTED_REASON) : null;
      case ROOT ->
          isAnonymous || caller.definer.id() != Database.ROOT
              ? new Denial(ErrorCode.ROOT, "is only for $root's methods to call.")
              : null;
      case DRIVER -> new Denial(ErrorCode.DRIVER, "is only for the server to call.");
      case PUBLIC, FROB -> null;
    };
  }
}
