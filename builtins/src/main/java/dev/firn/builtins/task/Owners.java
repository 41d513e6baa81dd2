package dev.firn.builtins.task;

import dev.firn.db.object.Account;
import dev.firn.db.object.Accounts;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Quota;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.List;
import java.util.Locale;

/** Who owns objects and tasks, and what they use of their quotas. */
final class Owners {
  private Owners() {}

  @Function(
      name = "track_owners",
      boundToSys = true,
      help =
          "Holds each owner to a quota of 'bytes, waiting 'tasks and seconds in a 'slice, until the"
              + " server stops. The symbols name $root's variables for an object's owner, an"
              + " owner's list of objects, and an owner's changes to the default quota.")
  static long trackOwners(Task task, Symbol owner, Symbol owned, Symbol quota, Dict defaults) {
    ColdObject root = task.database().find(Database.ROOT);
    for (Symbol name : List.of(owner, owned, quota)) {
      if (root == null || root.variable(name) == null) {
        throw new ColdError(ErrorCode.VARNF, "$root declares no variable " + name.name() + ".");
      }
    }
    task.engine().trackOwners(new Accounts.Plan(owner, owned, quota, Quota.checked(defaults)));
    return 1;
  }

  @Function(
      name = "owner_usage",
      boundToSys = true,
      help = "A dictionary of the 'bytes that an owner's objects weigh, and their waiting 'tasks.")
  static Dict ownerUsage(Task task, Ref owner) {
    Account account = task.database().account(owner);
    return Dict.EMPTY
        .with(Quota.BYTES, Int.of(account == null ? 0 : account.bytes()))
        .with(Quota.TASKS, Int.of(account == null ? 0 : task.engine().tasksOf(account).size()));
  }

  @Function(
      name = "owner_tasks",
      boundToSys = true,
      help =
          "[task, state, object, method] for each waiting task of an owner, oldest first. A state"
              + " is 'paused, 'sleeping, 'suspended or 'awaiting.")
  static ListValue ownerTasks(Task task, Ref owner) {
    Account account = task.database().account(owner);
    ListValue.Builder rows = ListValue.builder();
    for (Task each : account == null ? List.<Task>of() : task.engine().tasksOf(account)) {
      if (each.state() != Task.State.RUNNING) {
        Symbol state = Symbol.of(each.state().name().toLowerCase(Locale.ROOT));
        rows.add(ListValue.of(Int.of(each.id()), state, each.entryObject(), each.entryName()));
      }
    }
    return rows.build();
  }

  @Function(
      name = "task_owner",
      help = "The owner whose quota this task counts against, or 0. See track_owners().")
  static Value taskOwner(Task task) {
    Account owner = task.owner();
    return owner == null ? Int.ZERO : owner.owner();
  }

  @Function(
      name = "take_turn",
      boundToSys = true,
      help =
          "Makes this task a command of an owner's, and waits for their turn if they have lately"
              + " taken much time. The connection's next line waits too. Returns 1.")
  static Value takeTurn(Task task, Ref owner) {
    Account account = task.database().account(owner);
    return account == null ? Int.ONE : task.takeTurn(account);
  }
}
