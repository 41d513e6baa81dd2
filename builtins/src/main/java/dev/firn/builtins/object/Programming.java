package dev.firn.builtins.object;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.object.Weights;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.ReservedWords;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Adding, removing and changing the current object's methods. */
final class Programming {
  /** Compiling cannot be interrupted, and this much takes a fraction of a second. */
  private static final int MOST_CHARACTERS = 500_000;

  private Programming() {}

  @Function(
      name = "add_method",
      help =
          "Compiles lines of code as a method of this object, and returns the errors, if any. A"
              + " method that it replaces hands on its access and flags. Over 500,000 characters throw ~limit.")
  static ListValue addMethod(Task task, ListValue code, Symbol name) {
    MethodChanges.Author author = MethodChanges.takeAuthor(task);
    if (ReservedWords.contains(name.name())) {
      throw new ColdError(
          ErrorCode.PARSE, "A method cannot be named " + name.name() + ", a reserved word.");
    }
    ColdObject self = task.self();
    Method old = self.method(name);
    if (old != null) {
      refuseIf(old, MethodFlag.LOCKED);
    }
    List<String> source = lines(task.database(), code);
    try {
      task.engine().compile(source);
    } catch (CompileException e) {
      return ListValue.copyOf(e.errors().stream().map(error -> Text.of(error.toString())).toList());
    }
    self.reserve(Weights.ofMethod(name, source) - Weights.ofMethod(old));
    MethodChanges.putting(task, name, source, author);
    if (old == null) {
      self.putMethod(name, source);
    } else {
      self.putMethod(name, source, old.access(), old.flags(), old.nativeName());
    }
    return ListValue.EMPTY;
  }

  private static List<String> lines(Names names, ListValue code) {
    List<String> lines = new ArrayList<>();
    long characters = 0;
    for (Value line : code) {
      if (!(line instanceof Text text)) {
        throw new ColdError(
            ErrorCode.TYPE,
            "Line "
                + (lines.size() + 1)
                + " is "
                + Literals.brief(line, names)
                + ", not a string.");
      }
      characters += text.length() + 1;
      if (characters > MOST_CHARACTERS) {
        throw new ColdError(
            ErrorCode.LIMIT,
            "A method has at most " + MOST_CHARACTERS + " characters, counting line ends.");
      }
      lines.add(text.toString());
    }
    return lines;
  }

  private static void refuseIf(Method method, MethodFlag flag) {
    if (method.has(flag)) {
      throw new ColdError(ErrorCode.PERM, method + " is " + flag.label() + ", and cannot change.");
    }
  }

  @Function(name = "del_method", help = "Removes a method of this object.")
  static boolean delMethod(Task task, Symbol name) {
    MethodChanges.Author author = MethodChanges.takeAuthor(task);
    refuseIf(MethodFunctions.defined(task.self(), name), MethodFlag.LOCKED);
    MethodChanges.removing(task, name, author);
    return task.self().removeMethod(name);
  }

  @Function(name = "rename_method", help = "Gives a method of this object another name.")
  static long renameMethod(Task task, Symbol name, Symbol newName) {
    MethodChanges.Author author = MethodChanges.takeAuthor(task);
    ColdObject self = task.self();
    Method inTheWay = self.method(newName);
    if (inTheWay != null) {
      throw new ColdError(ErrorCode.METHOD, "There is already a method " + inTheWay + ".");
    }
    Method old = MethodFunctions.defined(self, name);
    refuseIf(old, MethodFlag.LOCKED);
    self.reserve(Weights.ofName(newName) - Weights.ofName(name));
    MethodChanges.removing(task, name, author);
    MethodChanges.putting(task, newName, old.source(), author);
    self.removeMethod(name);
    self.putMethod(newName, old.source(), old.access(), old.flags(), old.nativeName());
    return 1;
  }

  @Function(
      name = "set_method_flags",
      help = "Sets a method's flags: any of 'nooverride, 'synchronized, 'locked and 'forked.")
  static long setMethodFlags(Task task, Symbol name, ListValue flags) {
    Method method = MethodFunctions.defined(task.self(), name);
    refuseIf(method, MethodFlag.LOCKED);
    refuseIf(method, MethodFlag.NATIVE);
    Set<MethodFlag> chosen = EnumSet.noneOf(MethodFlag.class);
    for (Value each : flags) {
      MethodFlag flag = each instanceof Symbol symbol ? MethodFlag.ofLabel(symbol.name()) : null;
      if (flag == null || flag == MethodFlag.NATIVE) {
        throw new ColdError(
            each instanceof Symbol ? ErrorCode.PERM : ErrorCode.TYPE,
            "A flag is 'nooverride, 'synchronized, 'locked or 'forked, not "
                + Literals.brief(each, task.database())
                + ".");
      }
      chosen.add(flag);
    }
    method.setFlags(chosen);
    return MethodFlag.bits(chosen);
  }

  @Function(
      name = "set_method_access",
      help = "Sets who may call a method: 'public, 'protected, 'private, 'root, 'driver or 'frob.")
  static long setMethodAccess(Task task, Symbol name, Symbol access) {
    Access chosen = Access.ofLabel(access.name());
    if (chosen == null) {
      throw new ColdError(
          ErrorCode.TYPE,
          "Access is 'public, 'protected, 'private, 'root, 'driver or 'frob, not " + access + ".");
    }
    Method method = task.self().method(name);
    if (method == null) {
      // Genesis's code for it, here alone.
      throw new ColdError(ErrorCode.TYPE, MethodFunctions.undefined(task.self(), name));
    }
    method.setAccess(chosen);
    return chosen.bit();
  }
}
