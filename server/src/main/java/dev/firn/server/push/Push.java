package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Value;
import dev.firn.lang.textdump.Location;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out a push. */
public final class Push {
  private final WorldText world;
  private final Plan plan;
  private final Findings findings;
  private final Sources sources;
  private final Bases bases;
  private final DryRun dryRun;
  private final boolean force;
  private final Map<ColdObject, Location> doomed = new LinkedHashMap<>();

  /** A part may then seem to be missing only because it could not be read. */
  private final boolean filesAreFaulty;

  private Push(FileSet files, Database snapshot, Limits limits, boolean force) {
    this.world = new WorldText(snapshot, limits);
    this.findings = files.newFindings();
    this.plan = new Plan(findings, Patch.PUSH);
    this.sources = new Sources(files, world, findings);
    this.bases = new Bases(world);
    this.dryRun = new DryRun(world, plan);
    this.force = force;
    this.filesAreFaulty = findings.hasFaults();
  }

  /** The snapshot is left with the edits made, and is good for nothing else. */
  public static Plan plan(FileSet files, Database snapshot, Limits limits, boolean force) {
    return new Push(files, snapshot, limits, force).plan();
  }

  private Plan plan() {
    plan.found(sources);
    sources.objects().forEach(this::pushObject);
    if (!filesAreFaulty) {
      bases.objectsOfFiles().stream().filter(r -> sources.of(r) == null).forEach(this::missObject);
    }
    doomed.forEach(this::destroy);
    Shadows shadows = new Shadows(world, sources, mayHideMethods());
    dryRun.catchUp();
    planEvals();
    shadows.hidden().forEach(this::objectToHiding);
    // After a fault the snapshot is half edited, and most warnings would only follow from that.
    if (!findings.hasFaults()) {
      dryRun.lint(plan.taken());
    }
    plan.patch().bases.putAll(bases.changes());
    return plan;
  }

  private void pushObject(ObjectSource source) {
    String reference = source.reference;
    ColdObject object = world.find(reference);
    Base base = bases.ofFiles(reference, source.origin());
    Base release = bases.ofRelease(reference);
    Merge merge = new Merge(world, sources, source, object, base, release);
    if (source.destroyedAt != null) {
      if (object != null) {
        doomed.put(object, source.destroyedAt);
      }
    } else if (object != null) {
      List<Difference> changes = merge.fileChanges();
      if (base == null && release == null && source.definition != null && !changes.isEmpty()) {
        conflict(
            source.where(),
            reference + " exists in the world, and did not come from files",
            "rename yours, or pull it first");
      }
      changes.forEach(change -> decide(change, merge));
      boolean wasMade = base != null && base.source() == Base.Source.MADE;
      keepBase(source, merge.nextBase(wasMade ? Base.Source.MADE : Base.Source.FOUND));
    } else if (source.definition == null) {
      findings.fault(
          source.where(),
          "there is no object %s; to make it, give it parents, as in \"object %s: $root;\""
              .formatted(reference, reference));
    } else if (force || (base == null && release == null)) {
      create(source);
    } else if (merge.filesAreUnchanged()) {
      findings.note(reference + " is gone from the world; --force would make it again.");
    } else {
      conflict(
          source.where(),
          reference + " was changed here, but destroyed or renamed in the world",
          "remove it from the file");
    }
  }

  private void keepBase(ObjectSource source, Base base) {
    boolean isNothing = base.items().isEmpty() && base.file().isEmpty();
    bases.pushed(source.reference, source.origin(), isNothing ? null : base);
  }

  private void create(ObjectSource source) {
    Merge merge = new Merge(world, sources, source, null, null, null);
    plan.patch().edits.add(Edit.ofObject(Edit.Action.CREATE, source.reference, "", source.where()));
    merge.fileChanges().forEach(change -> decide(change, merge));
    keepBase(source, merge.nextBase(Base.Source.MADE));
  }

  private void decide(Difference change, Merge merge) {
    dryRun.compile(change);
    if (filesAreFaulty && change.inFile() == null) {
      return;
    }
    ColdObject holder = force ? null : merge.holderOfLiveValue(change);
    if (holder != null) {
      conflict(
          change.where(),
          "removing " + change.subject() + " would lose the value that " + holder + " holds",
          "put its line back");
    } else if (change.changed() == Difference.Side.BOTH && !force) {
      String verb = change.inFile() == null ? "removed" : "changed";
      findings.fault(
          change.where(),
          "conflict: %s was %s here, and %s; --force takes the file's side\n%s"
              .formatted(change.subject(), verb, change.worldsChange(world), change.unifiedDiff()));
    } else {
      plan.take(change);
    }
  }

  /** A fault, unless the push is forced. */
  private void conflict(Location where, String what, String remedy) {
    if (!force) {
      findings.fault(where, "conflict: " + what + "; " + remedy + ", or use --force");
    }
  }

  /** An object that earlier files spoke of, and these do not. */
  private void missObject(String reference) {
    Base base = Objects.requireNonNull(bases.ofAnyFiles(reference));
    if (sources.covers(base.file())) {
      missDefinition(reference, base);
      return;
    }
    for (Base.Item item : base.items().values()) {
      ColdObject object = sources.covers(item.origin()) ? world.find(reference) : null;
      if (object != null && base.source() != Base.Source.IMPORTED) {
        ObjectSource source = new ObjectSource(reference, item.origin());
        Merge merge = new Merge(world, sources, source, object, base, null);
        merge.fileChanges().forEach(change -> decide(change, merge));
        keepBase(source, merge.nextBase(base.source()));
        return;
      }
    }
  }

  /** Deleting a file that was pulled or imported only means that the user does not keep it. */
  private void missDefinition(String reference, Base base) {
    ColdObject object = world.find(reference);
    if (object == null || sources.of(world.reference(object)) != null) {
      bases.pushed(reference, base.file(), null);
    } else if (base.source() == Base.Source.MADE && force) {
      doomed.put(object, new Location(base.file(), 1));
    } else if (base.source() == Base.Source.MADE) {
      findings.note(reference + " is no longer in the files, and stays; --force would destroy it.");
    }
  }

  private void destroy(ColdObject object, Location where) {
    String reference = world.reference(object);
    if (object.id() == Database.ROOT || object.id() == Database.SYS) {
      findings.fault(where, reference + " cannot be destroyed");
      return;
    }
    conflict(where, "this would destroy " + reference, "remove the line");
    for (Value child : object.children()) {
      ColdObject heir = world.database().find(((Ref) child).id());
      if (force && heir != null && !doomed.containsKey(heir) && !getsOtherParents(heir)) {
        findings.fault(where, reference + " cannot be destroyed while " + heir + " is its child");
        break;
      }
    }
    plan.patch().edits.add(Edit.ofObject(Edit.Action.DESTROY, reference, "", where));
    bases.pushed(reference, "", null);
  }

  private boolean getsOtherParents(ColdObject object) {
    return Editing.only(plan.patch().edits, Edit.Action.REPARENT).stream()
        .anyMatch(edit -> edit.object().equals(world.reference(object)));
  }

  private Set<ColdObject> mayHideMethods() {
    Set<ColdObject> objects = new LinkedHashSet<>();
    for (Difference change : plan.taken()) {
      ColdObject object = world.find(change.source().reference);
      if (object != null
          && (change.part().equals(Part.PARENTS)
              || (change.part().isMethod()
                  && forbidsOverriding(change.inFile())
                  && !forbidsOverriding(change.inWorld())))) {
        objects.add(object);
      }
    }
    return objects;
  }

  private static boolean forbidsOverriding(@Nullable String method) {
    return method != null && Editing.parse(method).flags().contains(MethodFlag.NOOVERRIDE);
  }

  private void objectToHiding(Method hidden, Method by) {
    ObjectSource source = sources.of(world.reference(by.definer()));
    ObjectSource.Written written = source == null ? null : source.parts.get(Part.method(by.name()));
    if (by.has(MethodFlag.NOOVERRIDE)) {
      Location where = written == null ? plan.taken().get(0).where() : written.where();
      String what = by + " is nooverride, and so hides " + hidden;
      conflict(where, what, "rename one of them");
      if (force) {
        findings.warning(where, what);
      }
    }
  }

  private void planEvals() {
    for (Sources.Eval eval : sources.evals()) {
      ColdObject object = world.find(eval.object());
      if (object != null && !Patching.hasRun(object, eval.code(), world.database())) {
        Patching.markAsRun(object, eval.code(), world.database());
        Location where = eval.block().where();
        dryRun.compile(eval.block().source(), where);
        plan.patch()
            .edits
            .add(Edit.ofObject(Edit.Action.EVALUATE, eval.object(), eval.code(), where));
      }
    }
  }
}
