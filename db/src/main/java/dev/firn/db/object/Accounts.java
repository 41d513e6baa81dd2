package dev.firn.db.object;

import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of a world's owners. Who owns what, and what each may use, are ordinary variables
 * that the world keeps, so nothing here is stored and nothing can fall out of step on disk.
 */
public final class Accounts {
  /**
   * Three variables that the root object declares, and the quota of an owner who has no other.
   *
   * @param owner on each object, its owner
   * @param owned on an owner, a list of their objects
   * @param quota on an owner, a dictionary of the limits that differ from the default
   */
  public record Plan(Symbol owner, Symbol owned, Symbol quota, Quota defaults) {
    boolean hasVariablesOf(Plan other) {
      return owner == other.owner && owned == other.owned && quota == other.quota;
    }
  }

  final Database database;

  /** Whether the running task is an owner's, and not the world's own. */
  final BooleanSupplier isOwnersTask;

  Plan plan;
  private final Map<Long, Account> byOwner = new HashMap<>();

  Accounts(Database database, Plan plan, BooleanSupplier isOwnersTask) {
    this.database = database;
    this.plan = plan;
    this.isOwnersTask = isOwnersTask;
  }

  /** The account of whom an owner variable names. What $sys or nobody owns has none. */
  @Nullable Account of(Value owner) {
    return owner instanceof Ref ref && ref.id() > Database.SYS
        ? byOwner.computeIfAbsent(ref.id(), id -> new Account(this, ref))
        : null;
  }

  boolean isOwnerVariable(long definer, Symbol name) {
    return name == plan.owner() && definer == Database.ROOT;
  }
}
