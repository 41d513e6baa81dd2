package dev.firn.builtins.object;

import dev.firn.db.object.Authorship;
import dev.firn.db.object.Database;
import dev.firn.db.object.Revision;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.List;

/** Reading the history of methods, and saying who makes a change. */
final class HistoryFunctions {
  private static final Symbol UNRECORDED = Symbol.of("unrecorded");

  private HistoryFunctions() {}

  @Function(
      name = "method_history",
      boundToSys = true,
      help =
          "The last changes to a method, newest first, each a dictionary of 'id, 'time, 'author,"
              + " 'author_name, 'route and 'existed.")
  static ListValue methodHistory(Database database, Ref object, Symbol name) {
    List<Revision> revisions = database.history().of(object.id(), name);
    return ListValue.copyOf(revisions.stream().map(HistoryFunctions::describe).toList());
  }

  private static Dict describe(Revision revision) {
    Authorship by = revision.authorship();
    return Dict.EMPTY
        .with(Symbol.of("id"), Int.of(revision.id()))
        .with(Symbol.of("time"), Int.of(by.millis() / 1000))
        .with(Symbol.of("author"), by.author() < 0 ? Int.ZERO : Ref.of(by.author()))
        .with(Symbol.of("author_name"), Text.of(by.authorName()))
        .with(Symbol.of("route"), Symbol.of(by.route()))
        .with(Symbol.of("existed"), Int.of(revision.existed()));
  }

  @Function(
      name = "method_revision",
      boundToSys = true,
      help =
          "A method as it was before the change with that id, as a dictionary of 'code, 'access and"
              + " 'flags; 0 if the change made it.")
  static Value methodRevision(Database database, Ref object, Symbol name, long id) {
    for (Revision revision : database.history().of(object.id(), name)) {
      if (revision.id() == id) {
        Revision.Earlier earlier = database.history().earlier(revision);
        return earlier == null ? Int.ZERO : describe(earlier);
      }
    }
    throw new ColdError(
        ErrorCode.RANGE, "The history of ." + name.name() + "() has no change " + id + ".");
  }

  private static Dict describe(Revision.Earlier earlier) {
    List<Symbol> flags = earlier.flags().stream().map(flag -> Symbol.of(flag.label())).toList();
    return Dict.EMPTY
        .with(Symbol.of("code"), ListValue.copyOf(earlier.source().stream().map(Text::of).toList()))
        .with(Symbol.of("access"), Symbol.of(earlier.access().label()))
        .with(Symbol.of("flags"), ListValue.copyOf(flags));
  }

  @Function(
      name = "changed_methods",
      boundToSys = true,
      help = "The names of an object's methods that have a history, removed ones too.")
  static ListValue changedMethods(Database database, Ref object) {
    List<String> names = database.history().changedMethods(object.id());
    return ListValue.copyOf(names.stream().map(Symbol::of).toList());
  }

  @Function(
      name = "set_author",
      boundToSys = true,
      help =
          "Names, for the history, who makes this task's next add_method(), del_method() or"
              + " rename_method(), and by which route. The route 'unrecorded keeps it out.")
  static long setAuthor(Task task, Ref author, Symbol route) {
    MethodChanges.of(task)
        .nameAuthor(new MethodChanges.Author(author, route == UNRECORDED ? null : route));
    return 1;
  }
}
