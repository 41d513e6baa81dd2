package dev.firn.builtins.object;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.List;

/** Making and destroying objects, and their parents, children and ancestors. */
final class Family {
  private static final Symbol BREADTH = Symbol.of("breadth");

  private Family() {}

  @Function(name = "create", help = "Makes an object with these parents, and returns it.")
  static Ref create(Database database, ListValue parents) {
    if (parents.isEmpty()) {
      throw new ColdError(ErrorCode.TYPE, "A new object needs at least one parent.");
    }
    List<ColdObject> found = new ArrayList<>();
    parents.forEach(parent -> found.add(parent(database, parent)));
    return database.create(found).ref();
  }

  private static ColdObject parent(Database database, Value parent) {
    if (!(parent instanceof Ref ref)) {
      throw new ColdError(
          ErrorCode.TYPE,
          "A parent must be an object, not " + Literals.brief(parent, database) + ".");
    }
    ColdObject object = database.find(ref.id());
    if (object == null) {
      throw new ColdError(ErrorCode.OBJNF, "The parent " + ref + " does not exist.");
    }
    return object;
  }

  @Function(
      name = "destroy",
      help =
          "Destroys this object once its running methods have returned. A child with no other"
              + " parent takes over its parents.")
  static long destroy(Task task) {
    ColdObject self = task.self();
    if (self.id() == Database.ROOT || self.id() == Database.SYS) {
      throw new ColdError(ErrorCode.PERM, "The world cannot do without " + self + ".");
    }
    task.destroyWhenLeft(self);
    return 1;
  }

  @Function(name = "chparents", help = "Gives this object new parents.")
  static long chparents(Task task, ListValue parents) {
    ColdObject self = task.self();
    if (self.id() == Database.ROOT) {
      throw new ColdError(ErrorCode.PERM, "The root object cannot have parents.");
    }
    if (parents.isEmpty()) {
      throw new ColdError(ErrorCode.PERM, "An object needs at least one parent.");
    }
    List<ColdObject> found = new ArrayList<>();
    for (Value each : parents) {
      ColdObject parent = parent(task.database(), each);
      self.checkParent(parent);
      found.add(parent);
    }
    self.setParents(found);
    return 1;
  }

  @Function(name = "parents", help = "This object's parents.")
  static ListValue parents(Task task) {
    return task.self().parentRefs();
  }

  @Function(name = "children", help = "This object's children, oldest first.")
  static ListValue children(Task task) {
    return task.self().children();
  }

  @Function(
      name = "ancestors",
      help =
          "This object and its ancestors, in the order in which methods are found or, given"
              + " 'breadth, generation by generation.")
  static ListValue ancestors(Task task, @Default("'depth") Symbol order) {
    ColdObject self = task.self();
    return ColdObject.refsOf(order == BREADTH ? self.ancestorsByBreadth() : self.ancestors());
  }

  @Function(name = "has_ancestor", help = "Whether an object is this one or one of its ancestors.")
  static boolean hasAncestor(Task task, Ref object) {
    return task.self().hasAncestor(object.id());
  }
}
