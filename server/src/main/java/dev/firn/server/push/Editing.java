package dev.firn.server.push;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.NearestName;
import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Makes a patch's edits to objects, and runs no ColdC. The same code makes them first on a
 * snapshot, to find every fault, and then in the world.
 */
final class Editing {
  private final WorldText world;
  private final Database database;
  private final Builtins builtins;
  private final Authorship authorship;
  private final Consumer<PatchException> faults;

  /** After a fault in an object's parents, those in what it would inherit are not worth telling. */
  private final Set<String> lackingParents = new HashSet<>();

  /** The objects that the edits have made. */
  final Set<ColdObject> made = new LinkedHashSet<>();

  /** {@code [object, definer, name, old value]} for each value of another object that changed. */
  final List<ListValue> replaced = new ArrayList<>();

  Editing(
      WorldText world, Builtins builtins, Authorship authorship, Consumer<PatchException> faults) {
    this.world = world;
    this.database = world.database();
    this.builtins = builtins;
    this.authorship = authorship;
    this.faults = faults;
  }

  /** Evaluating and destroying are left to the caller. */
  void apply(List<Edit> edits) {
    only(edits, Edit.Action.RENAME).forEach(edit -> attempt(edit, this::rename));
    // An object that asks for a number goes before those that take the next free one.
    only(edits, Edit.Action.CREATE).stream()
        .sorted(Comparator.comparing(edit -> edit.object().startsWith("$")))
        .forEach(edit -> attempt(edit, this::create));
    reparent(only(edits, Edit.Action.REPARENT));
    only(edits, Edit.Action.PUT).stream()
        .sorted(Comparator.comparing(edit -> !edit.part().isDeclaration()))
        .forEach(edit -> attempt(edit, this::put));
    only(edits, Edit.Action.REMOVE).stream()
        .sorted(Comparator.comparing(edit -> edit.part().isDeclaration()))
        .forEach(edit -> attempt(edit, this::remove));
    made.forEach(this::addNatives);
  }

  static List<Edit> only(List<Edit> edits, Edit.Action action) {
    return edits.stream().filter(edit -> edit.action() == action).toList();
  }

  private void attempt(Edit edit, Consumer<Edit> step) {
    try {
      step.accept(edit);
    } catch (PatchException e) {
      faults.accept(e);
    } catch (ColdError e) {
      faults.accept(fault(edit, String.valueOf(e.getMessage())));
    }
  }

  private static PatchException fault(Edit edit, String message) {
    return new PatchException(edit.where() + ": " + message);
  }

  private static PatchException stale(Edit edit, String what) {
    return PatchException.stale(edit.where() + ": " + what + " changed in the world meanwhile");
  }

  /** The object of an edit, which must be as the edit expects. */
  ColdObject target(Edit edit) {
    ColdObject object = world.find(edit.object());
    if (object == null) {
      throw stale(edit, edit.object());
    } else if (!edit.expected().isEmpty()
        && !edit.expected().equals(Base.fingerprint(world.text(object, edit.part())))) {
      throw stale(edit, edit.part().on(edit.object()));
    }
    return object;
  }

  private ColdObject named(Edit edit, String reference) {
    ColdObject object = world.find(reference);
    if (object == null) {
      throw fault(edit, "there is no object " + reference + ", in the files or the world");
    }
    return object;
  }

  private void rename(Edit edit) {
    if (!target(edit).setName(Symbol.of(edit.text()))) {
      throw stale(edit, "$" + edit.text());
    }
  }

  private void create(Edit edit) {
    if (world.find(edit.object()) != null) {
      throw stale(edit, edit.object());
    }
    List<ColdObject> root = List.of(requireNonNull(database.find(Database.ROOT)));
    String rest = edit.object().substring(1);
    if (edit.object().startsWith("$")) {
      ColdObject object = database.create(root);
      object.setName(Symbol.of(rest));
      made.add(object);
    } else if (Long.parseLong(rest) < 0 || Long.parseLong(rest) > 1L << 62) {
      throw fault(edit, "no object can have the number " + edit.object());
    } else {
      made.add(database.create(Long.parseLong(rest), root));
    }
  }

  /** Where a child and its parent change places, one edit must wait for the other. */
  private void reparent(List<Edit> edits) {
    List<Edit> waiting = new ArrayList<>(edits);
    boolean progressed = true;
    while (progressed) {
      progressed = waiting.removeIf(edit -> !closesLoop(edit) && tookParents(edit));
    }
    waiting.forEach(this::tookParents);
  }

  private boolean closesLoop(Edit edit) {
    ColdObject object = world.find(edit.object());
    return object != null
        && Sources.parentsIn(edit.text()).stream()
            .map(world::find)
            .anyMatch(parent -> parent != null && parent.hasAncestor(object.id()));
  }

  private boolean tookParents(Edit edit) {
    lackingParents.add(edit.object());
    attempt(edit, this::setParents);
    return true;
  }

  private void setParents(Edit edit) {
    if (edit.text().isEmpty()) {
      throw fault(edit, edit.object() + " would have no parent left");
    }
    target(edit)
        .setParents(Sources.parentsIn(edit.text()).stream().map(p -> named(edit, p)).toList());
    lackingParents.remove(edit.object());
  }

  private void put(Edit edit) {
    ColdObject object = target(edit);
    if (edit.part().isMethod()) {
      putMethod(object, edit);
      return;
    } else if (lackingParents.contains(edit.object()) && !edit.part().isDeclaration()) {
      return;
    }
    ColdObject definer = definer(object, edit);
    Symbol name = edit.part().symbol();
    if (definer != object && !object.hasAncestor(definer.id())) {
      throw fault(edit, definer + " is not an ancestor of " + object);
    } else if (definer != object && definer.variable(name) == null) {
      throw fault(edit, definer + " has no variable " + name.name() + hint(object, definer, name));
    }
    Value value = world.value(edit.text(), each -> referred(edit, each));
    noteReplaced(object, definer, edit.part());
    object.put(definer.id(), name, value);
  }

  private Ref referred(Edit edit, Symbol name) {
    // The release may refer to one of its objects that somebody has destroyed.
    return authorship.route().equals(Patch.UPGRADE) && database.find(name) == null
        ? Ref.NONE
        : named(edit, "$" + name.name()).ref();
  }

  private String hint(ColdObject object, ColdObject definer, Symbol name) {
    for (ColdObject ancestor : object.ancestors()) {
      if (ancestor.variable(name) != null) {
        return "; " + ancestor + " has";
      }
    }
    List<String> declared =
        world.values(definer).keySet().stream()
            .filter(Part::isDeclaration)
            .map(Part::name)
            .toList();
    String near = NearestName.among(name.name(), declared);
    return near == null ? "" : "; did you mean " + near + "?";
  }

  private ColdObject definer(ColdObject object, Edit edit) {
    return edit.part().isDeclaration() ? object : named(edit, edit.part().definer());
  }

  private void noteReplaced(ColdObject object, ColdObject definer, Part part) {
    if (!made.contains(object)) {
      Value old = Objects.requireNonNullElse(world.held(object, part), Int.ZERO);
      replaced.add(ListValue.of(object.ref(), definer.ref(), part.symbol(), old));
    }
  }

  /** The method whose text this is. */
  static Directive.MethodBlock parse(String method) {
    return (Directive.MethodBlock) SourceFile.of(Path.of(""), method).entries().get(0).directive();
  }

  private void putMethod(ColdObject object, Edit edit) {
    Directive.MethodBlock block = parse(edit.text());
    String nativeName = null;
    if (block.flags().contains(MethodFlag.NATIVE)) {
      Method former = object.method(block.name());
      String wanted =
          edit.nativeName().isEmpty()
              ? edit.object().substring(1) + "." + block.name().name()
              : edit.nativeName();
      nativeName =
          builtins.nativeMethod(wanted) != null
              ? wanted
              : former == null ? null : former.nativeName();
    }
    database.history().record(object, block.name(), authorship);
    object.putMethod(block.name(), block.source(), block.access(), block.flags(), nativeName);
  }

  private void remove(Edit edit) {
    ColdObject object = target(edit);
    Symbol name = edit.part().symbol();
    if (edit.part().isMethod()) {
      database.history().record(object, name, authorship);
      object.removeMethod(name);
    } else {
      ColdObject definer = definer(object, edit);
      noteReplaced(object, definer, edit.part());
      object.remove(definer.id(), name);
    }
  }

  /** As loading a dump does, so that a pushed {@code $math} is the same as an imported one. */
  private void addNatives(ColdObject object) {
    String prefix = object.toString().substring(1) + ".";
    for (Builtin builtin : builtins.natives()) {
      if (builtin.name().startsWith(prefix)) {
        Symbol name = Symbol.of(builtin.name().substring(prefix.length()));
        if (object.methodTable().find(name, Lookup.ANY) == null) {
          object.putMethod(
              name, List.of(), Access.PUBLIC, Set.of(MethodFlag.NATIVE), builtin.name());
        }
      }
    }
  }
}
