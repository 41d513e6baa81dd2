package dev.firn.builtins.object;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Weights;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import dev.firn.lang.task.Task;

/** The numbers and names of objects. */
final class Identity {
  private Identity() {}

  @Function(name = "objnum", help = "This object's number, as an integer.")
  static long objnum(Task task) {
    return task.self().id();
  }

  @Native(name = "sys.next_objnum", help = "The object that create() will make next.")
  static Ref nextObjnum(Database database) {
    return Ref.of(database.nextId());
  }

  @Function(name = "valid", help = "Whether a value is an object that exists, or a frob of one.")
  static boolean valid(Database database, Value value) {
    Value object = value instanceof Frob frob ? frob.frobClass() : value;
    return object instanceof Ref ref && database.find(ref.id()) != null;
  }

  @Function(name = "objname", help = "This object's name, as a symbol; ~namenf if it has none.")
  static Symbol objname(Task task) {
    ColdObject self = task.self();
    Symbol name = self.name();
    if (name == null) {
      throw new ColdError(ErrorCode.NAMENF, () -> self.ref() + " has no name.");
    }
    return name;
  }

  @Function(name = "set_objname", help = "Names this object; ~error if the name is taken.")
  static long setObjname(Task task, Symbol name) {
    task.self().reserve(Weights.ofName(name) - Weights.ofName(task.self().name()));
    if (!task.self().setName(name)) {
      throw new ColdError(ErrorCode.ERROR, "There is already an object $" + name.name() + ".");
    }
    return 1;
  }

  @Function(name = "del_objname", help = "Takes this object's name away; ~namenf if it has none.")
  static long delObjname(Task task) {
    objname(task);
    task.self().setName(null);
    return 1;
  }

  @Function(name = "lookup", help = "The object with this name; ~namenf if there is none.")
  static Ref lookup(Database database, Symbol name) {
    ColdObject object = database.find(name);
    if (object == null) {
      throw new ColdError(ErrorCode.NAMENF, () -> "There is no object $" + name.name() + ".");
    }
    return object.ref();
  }
}
