package dev.firn.builtins.object;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.object.MethodTable;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finding and describing the current object's methods. */
final class MethodFunctions {
  /** The order in which Genesis lists them. */
  private static final List<MethodFlag> FLAGS =
      List.of(
          MethodFlag.NOOVERRIDE,
          MethodFlag.SYNCHRONIZED,
          MethodFlag.LOCKED,
          MethodFlag.FORKED,
          MethodFlag.NATIVE);

  private MethodFunctions() {}

  static Method defined(ColdObject object, Symbol name) {
    Method method = object.method(name);
    if (method == null) {
      throw new ColdError(ErrorCode.METHODNF, () -> undefined(object, name));
    }
    return method;
  }

  static String undefined(ColdObject object, Symbol name) {
    return object + " defines no method " + name.name() + "().";
  }

  @Function(name = "methods", help = "The names of the methods that this object defines.")
  static ListValue methods(Task task) {
    return ListValue.copyOf(task.self().methods().stream().map(Method::name).toList());
  }

  @Function(
      name = "list_method",
      help =
          "The lines of a method of this object, as they were typed. The other arguments, which"
              + " choose a layout in Genesis, change nothing.")
  static ListValue listMethod(
      Task task, Symbol name, @Default("4") long indent, @Default("0") long layout) {
    if (indent < 1) {
      throw new ColdError(ErrorCode.TYPE, "The indent must be 1 or more, not " + indent + ".");
    }
    return ListValue.copyOf(defined(task.self(), name).source().stream().map(Text::of).toList());
  }

  @Function(name = "method_flags", help = "The flags of a method of this object.")
  static ListValue methodFlags(Task task, Symbol name) {
    Method method = task.self().method(name);
    return method == null
        ? ListValue.EMPTY
        : ListValue.copyOf(
            FLAGS.stream().filter(method::has).map(flag -> Symbol.of(flag.label())).toList());
  }

  @Function(
      name = "method_access",
      help = "The access of a method of this object, or 0 if there is no such method.")
  static Value methodAccess(Task task, Symbol name) {
    Method method = task.self().method(name);
    return method == null ? Int.ZERO : Symbol.of(method.access().label());
  }

  @Function(
      name = "method_info",
      help =
          "For a method of this object: its parameters as text; the counts of its parameters,"
              + " local variables and instructions; its access; and its flags.")
  static ListValue methodInfo(Task task, Symbol name) {
    Program program = task.engine().program(defined(task.self(), name));
    List<String> parameters = new ArrayList<>(program.parameters());
    if (program.rest() != null) {
      parameters.add("@" + program.rest());
    }
    return ListValue.of(
        Text.of(String.join(", ", parameters)),
        Int.of(program.parameters().size()),
        Int.of(program.variables().size()),
        Int.of(program.size()),
        methodAccess(task, name),
        methodFlags(task, name));
  }

  @Function(name = "has_method", help = "Whether this object defines or inherits a method.")
  static boolean hasMethod(Task task, Symbol name) {
    return task.self().methodTable().find(name, Lookup.ANY) != null;
  }

  @Function(name = "find_method", help = "The object from which this one gets a method.")
  static Ref findMethod(Task task, Symbol name) {
    MethodTable table = task.self().methodTable();
    return nearer(task.self(), name, table.find(name, Lookup.FROB), table.find(name, Lookup.PLAIN));
  }

  @Function(
      name = "find_next_method",
      help = "The object whose method pass() would reach from the given ancestor's.")
  static Ref findNextMethod(Task task, Symbol name, Ref after) {
    ColdObject self = task.self();
    ColdObject start = task.database().find(after.id());
    if (start == null || !self.hasAncestor(start.id())) {
      start = firstWithSeveralParents(self);
    }
    MethodTable table = self.methodTable();
    return nearer(
        self,
        name,
        table.findNext(name, start, Lookup.FROB),
        table.findNext(name, start, Lookup.PLAIN));
  }

  /**
   * Where Genesis starts when asked to look past a stranger; if it is the root, nothing is left.
   */
  private static ColdObject firstWithSeveralParents(ColdObject object) {
    ColdObject current = object;
    while (current.parents().size() == 1) {
      current = current.parents().get(0);
    }
    return current;
  }

  /** The frob method's definer, unless the plain method's descends from it. */
  private static Ref nearer(
      ColdObject self, Symbol name, @Nullable Method frob, @Nullable Method plain) {
    if (plain != null && (frob == null || plain.definer().hasAncestor(frob.definer().id()))) {
      return plain.definer().ref();
    }
    if (frob == null) {
      throw new ColdError(
          ErrorCode.METHODNF, () -> "No method " + name.name() + "() is found for " + self + ".");
    }
    return frob.definer().ref();
  }
}
