package dev.firn.builtins.object;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Variable;
import dev.firn.db.object.Weights;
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
import org.jspecify.annotations.Nullable;

/** Object variables, reached by name. A method reaches only those that its definer declares. */
final class Variables {
  private Variables() {}

  private static Variable declared(ColdObject definer, Symbol name) {
    Variable variable = definer.variable(name);
    if (variable == null) {
      throw new ColdError(
          ErrorCode.VARNF, () -> definer + " declares no variable " + name.name() + ".");
    }
    return variable;
  }

  @Function(name = "add_var", help = "Declares a variable on this object.")
  static long addVar(Task task, Symbol name) {
    ColdObject self = task.self();
    if (self.variable(name) != null) {
      throw new ColdError(
          ErrorCode.VAREXISTS, self + " already declares a variable " + name.name() + ".");
    }
    self.reserve(Weights.ofVariable(name, Int.ZERO));
    self.addVariable(name);
    return 1;
  }

  @Function(name = "del_var", help = "Removes a variable that this object declares.")
  static boolean delVar(Task task, Symbol name) {
    ColdObject self = task.self();
    return self.remove(self.id(), declared(self, name).name());
  }

  @Function(name = "variables", help = "The names of the variables that this object declares.")
  static ListValue variables(Task task) {
    return heldFor(task.self(), task.self().id()).keys();
  }

  @Function(name = "get_var", help = "This object's value for a variable of the method's definer.")
  static Value getVar(Task task, Symbol name) {
    return task.self().get(declared(task.definer(), name));
  }

  @Function(
      name = "set_var",
      help = "Sets this object's value for a variable of the method's definer, and returns it.")
  static Value setVar(Task task, Symbol name, Value value) {
    task.self().set(declared(task.definer(), name), value);
    return value;
  }

  @Function(
      name = "clear_var",
      help =
          "Drops this object's value for a variable; ~varnf if it has none. The definer keeps its own.")
  static long clearVar(Task task, Symbol name) {
    ColdObject self = task.self();
    ColdObject definer = task.definer();
    if (self != definer && !self.remove(definer.id(), declared(definer, name).name())) {
      throw new ColdError(ErrorCode.VARNF, () -> self + " has no value for " + name.name() + ".");
    }
    return 1;
  }

  @Function(
      name = "default_var",
      help = "This object's value for a variable or, if it has none, the definer's.")
  static Value defaultVar(Task task, Symbol name) {
    Variable variable = declared(task.definer(), name);
    return (task.self().holds(variable) ? task.self() : task.definer()).get(variable);
  }

  @Function(
      name = "inherited_var",
      help = "This object's value for a variable or, if it has none, the nearest ancestor's.")
  static Value inheritedVar(Task task, Symbol name) {
    Variable variable = declared(task.definer(), name);
    if (task.self().holds(variable)) {
      return task.self().get(variable);
    }
    for (ColdObject ancestor : task.self().ancestorsByBreadth()) {
      if (ancestor.holds(variable)) {
        return ancestor.get(variable);
      }
    }
    return task.definer().get(variable);
  }

  @Function(
      name = "data",
      help =
          "This object's values for one ancestor's variables, by name; or with no argument, such a"
              + " dictionary for each ancestor.")
  static Dict data(Task task, @Nullable Ref definer) {
    if (definer != null) {
      return heldFor(task.self(), definer.id());
    }
    Dict all = Dict.EMPTY;
    for (HeldValue binding : task.self().bindings()) {
      Ref key = Ref.of(binding.definer());
      Dict values = all.get(key) instanceof Dict some ? some : Dict.EMPTY;
      all = all.with(key, values.with(binding.name(), binding.value()));
    }
    return all;
  }

  private static Dict heldFor(ColdObject object, long definer) {
    Dict values = Dict.EMPTY;
    for (HeldValue binding : object.bindings()) {
      if (binding.definer() == definer) {
        values = values.with(binding.name(), binding.value());
      }
    }
    return values;
  }
}
