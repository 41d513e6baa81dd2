package dev.firn.builtins.help;

import dev.firn.db.value.Dict;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.function.Function;
import dev.firn.lang.syntax.NearestName;
import dev.firn.lang.task.Task;
import java.util.AbstractList;
import java.util.List;

/** The catalog of builtins as a world sees it, and the guess at what a misspelt name meant. */
final class HelpFunctions {
  private HelpFunctions() {}

  @Function(name = "functions", help = "The names of all functions, as symbols, sorted.")
  static ListValue functions(Task task) {
    return ListValue.copyOf(
        task.engine().builtins().functions().stream().map(f -> Symbol.of(f.name())).toList());
  }

  @Function(
      name = "function_info",
      help =
          "The 'name, 'signature, 'help and 'topic of a function, or of a native method such as"
              + " \"string.length\"; or 0. The name is a string or a symbol.")
  static Value functionInfo(Task task, Value name) {
    Builtins builtins = task.engine().builtins();
    String wanted = spelling(task, "the name", name);
    Builtin builtin =
        wanted.contains(".") ? builtins.nativeMethod(wanted) : builtins.function(wanted);
    return builtin == null
        ? Int.ZERO
        : Dict.EMPTY
            .with(Symbol.of("name"), Text.of(builtin.name()))
            .with(Symbol.of("signature"), Text.of(builtin.signature()))
            .with(Symbol.of("help"), Text.of(builtin.help().replaceAll("\\s+", " ").strip()))
            .with(Symbol.of("topic"), Text.of(builtin.topic()));
  }

  @Function(
      name = "nearest_name",
      help =
          "The candidate that a name most likely misspells, or 0 if none is within two slips (one,"
              + " for a name of under five letters). Each is a string or a symbol; case matters.")
  static Value nearestName(Task task, Value name, ListValue candidates) {
    List<String> spellings =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            task.limits().checkTime();
            return spelling(task, "a candidate", candidates.get(index));
          }

          @Override
          public int size() {
            return candidates.size();
          }
        };
    String nearest = NearestName.among(spelling(task, "the name", name), spellings);
    return nearest == null ? Int.ZERO : candidates.get(spellings.indexOf(nearest));
  }

  private static String spelling(Task task, String subject, Value name) {
    if (name instanceof Symbol symbol) {
      return symbol.name();
    } else if (name instanceof Text) {
      return name.toString();
    }
    throw Arguments.wrongType(task, subject, name, "a string or a symbol");
  }
}
