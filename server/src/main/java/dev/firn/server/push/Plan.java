package dev.firn.server.push;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a push or an upgrade would do, and what stands in its way. */
public final class Plan {
  private final Findings findings;
  private final Patch patch;
  private final List<Difference> taken = new ArrayList<>();
  private final List<WrittenMethod> methods = new ArrayList<>();

  Plan(Findings findings, String route) {
    this.findings = findings;
    this.patch = new Patch(route);
  }

  public Findings findings() {
    return findings;
  }

  public Patch patch() {
    return patch;
  }

  void found(Sources sources) {
    for (ObjectSource source : sources.objects()) {
      source.parts.forEach(
          (part, written) -> {
            if (part.isMethod() && written.text() != null) {
              methods.add(new WrittenMethod(source.reference, part.name(), written.where()));
            }
          });
    }
  }

  /** All that the files hold, changed or not. */
  public List<WrittenMethod> methods() {
    return List.copyOf(methods);
  }

  /** Gives the world the file's side. */
  void take(Difference difference) {
    taken.add(difference);
    Edit edit = difference.edit();
    // A new object has the root as its parent until it gets its own.
    patch.edits.add(
        difference.inWorld() == null && edit.action() == Edit.Action.REPARENT
            ? Edit.ofPart(edit.object(), edit.part(), "", edit.text(), edit.where())
            : edit);
  }

  List<Difference> taken() {
    return taken;
  }

  /** A unified diff for each part, then a line for each step that has no text to compare. */
  public List<String> diff() {
    List<String> lines = new ArrayList<>();
    taken.forEach(difference -> lines.add(difference.unifiedDiff()));
    for (Edit edit : patch.edits) {
      if (edit.action() == Edit.Action.EVALUATE || edit.action() == Edit.Action.DESTROY) {
        lines.add("# " + describe(edit));
      }
    }
    return lines;
  }

  /** A line for each change, where a new object is one. */
  public List<String> changes() {
    List<String> made =
        Editing.only(patch.edits, Edit.Action.CREATE).stream().map(Edit::object).toList();
    return patch.edits.stream()
        .filter(
            edit ->
                edit.action() == Edit.Action.CREATE
                    || edit.action() == Edit.Action.EVALUATE
                    || !made.contains(edit.object()))
        .sorted(Comparator.comparing(edit -> edit.action() == Edit.Action.EVALUATE))
        .map(Plan::describe)
        .toList();
  }

  private static String describe(Edit edit) {
    String part = edit.part().on(edit.object());
    return switch (edit.action()) {
      case RENAME -> "rename " + edit.object() + " to $" + edit.text();
      case CREATE -> "make " + edit.object();
      case REPARENT -> "change " + part;
      case PUT -> (edit.expected().equals(Base.fingerprint(null)) ? "add " : "change ") + part;
      case REMOVE -> "remove " + part;
      case EVALUATE -> "run the eval block at " + edit.where();
      case DESTROY -> "destroy " + edit.object();
    };
  }
}
