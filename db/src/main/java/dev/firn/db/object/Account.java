package dev.firn.db.object;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.HashSet;
import java.util.Set;

/** One owner's quota, and the weight of their objects. They are weighed when it first matters. */
public final class Account {
  /** The most that the world's own bookkeeping, such as who is in a room, adds at a time. */
  static final int SMALL_STEP = 256;

  /** In an owner's task, such steps may go over the quota by one part in this many. */
  private static final int SLACK = 8;

  private final Accounts accounts;
  private final Ref owner;
  private boolean isWeighed;
  private long bytes;
  private Quota quota;
  private Quota defaultsSeen;
  private Value changesSeen = Int.ZERO;

  Account(Accounts accounts, Ref owner) {
    this.accounts = accounts;
    this.owner = owner;
    this.defaultsSeen = accounts.plan.defaults();
    this.quota = defaultsSeen;
  }

  public Ref owner() {
    return owner;
  }

  /** The quota as the owner's variable now has it. */
  public Quota quota() {
    Value changes = variable(accounts.plan.quota());
    if (changes != changesSeen || !defaultsSeen.equals(accounts.plan.defaults())) {
      changesSeen = changes;
      defaultsSeen = accounts.plan.defaults();
      quota = changes instanceof Dict limits ? defaultsSeen.with(limits) : defaultsSeen;
    }
    return quota;
  }

  private Value variable(Symbol name) {
    ColdObject object = accounts.database.find(owner.id());
    return object == null ? Int.ZERO : object.rootVariable(name);
  }

  /** What the owner's objects weigh together. */
  public long bytes() {
    weigh();
    return bytes;
  }

  void weigh() {
    if (!isWeighed) {
      Set<Value> objects = new HashSet<>(Set.of(owner));
      if (variable(accounts.plan.owned()) instanceof ListValue owned) {
        owned.forEach(objects::add);
      }
      bytes = 0;
      for (Value each : objects) {
        ColdObject object = each instanceof Ref ref ? accounts.database.find(ref.id()) : null;
        bytes += object != null && object.account() == this ? object.memorySize() : 0;
      }
      isWeighed = true;
    }
  }

  void add(long growth) {
    bytes = Math.max(0, bytes + growth);
  }

  /**
   * Throws {@code ~quota} unless the objects may grow by so much. Bookkeeping is let off, or an
   * owner who is full could not log in, and nobody could walk through their rooms.
   */
  void checkRoom(long growth, boolean isBookkeeping) {
    long most = quota().bytes();
    long excess = most == Long.MAX_VALUE ? 0 : bytes() + growth - most;
    if (excess > 0
        && (!isBookkeeping || (excess > most / SLACK && accounts.isOwnersTask.getAsBoolean()))) {
      throw new ColdError(
          ErrorCode.QUOTA,
          () ->
              "The objects of "
                  + this
                  + " would weigh more than their quota of "
                  + most
                  + " bytes.");
    }
  }

  /** The owner, as ColdC writes it. */
  @Override
  public String toString() {
    return Literals.of(owner, accounts.database);
  }
}
