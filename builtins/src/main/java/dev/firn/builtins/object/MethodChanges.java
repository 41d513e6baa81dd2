package dev.firn.builtins.object;

import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodHistory;
import dev.firn.db.object.Revision;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Enters in the history what one task is about to do to methods. */
final class MethodChanges {
  /** Who is named for a change, and by which route. With no route, it is not recorded. */
  record Author(Ref who, @Nullable Symbol route) {}

  /** Each task's, for as long as the task is in memory. */
  private static final class ByTask {
    final Map<Task, MethodChanges> changes = new WeakHashMap<>();
  }

  private static final Symbol CODE = Symbol.of("code");
  private static final int MOST_REMEMBERED = 16;

  private final List<Revision> lastMade = new ArrayList<>();
  private @Nullable Author named;

  private MethodChanges() {}

  static MethodChanges of(Task task) {
    ByTask all = task.engine().local(ByTask.class, ByTask::new);
    return all.changes.computeIfAbsent(task, absent -> new MethodChanges());
  }

  void nameAuthor(Author author) {
    named = author;
  }

  /** A name serves once, even for a change that is refused, so it never passes to other code. */
  static Author takeAuthor(Task task) {
    MethodChanges changes = of(task);
    Author author = changes.named;
    changes.named = null;
    return author != null ? author : new Author(task.frame().user(), CODE);
  }

  /** Call it before the current object's method is given this source. */
  static void putting(Task task, Symbol name, List<String> source, Author author) {
    Method old = task.self().method(name);
    if ((old == null || !old.source().equals(source))
        && record(task, name, author)
        && old == null) {
      List<Revision> made = of(task).lastMade;
      task.database().history().of(task.self().id(), name).stream().limit(1).forEach(made::add);
      if (made.size() > MOST_REMEMBERED) {
        made.remove(0);
      }
    }
  }

  /**
   * Call it before the current object's method is removed. One that the task made itself leaves no
   * trace: that is how worlds evaluate a typed line, which may hold a password.
   */
  static void removing(Task task, Symbol name, Author author) {
    MethodHistory history = task.database().history();
    List<Revision> revisions = history.of(task.self().id(), name);
    if (!revisions.isEmpty() && of(task).lastMade.remove(revisions.get(0))) {
      history.forget(revisions.get(0));
    } else {
      record(task, name, author);
    }
  }

  private static boolean record(Task task, Symbol name, Author author) {
    if (author.route() == null) {
      return false;
    }
    ColdObject self = task.self();
    long who = author.who().id();
    String called = who < 0 ? "" : Literals.of(author.who(), task.database());
    long now = task.engine().clock().millis();
    task.database()
        .history()
        .record(self, name, new Authorship(now, Math.max(who, -1), called, author.route().name()));
    return true;
  }
}
