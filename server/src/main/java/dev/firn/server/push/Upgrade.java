package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Symbol;
import dev.firn.lang.textdump.SourceFile;
import dev.firn.server.push.Difference.Side;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out the push of a release's starter world into a world that an earlier one made. */
public final class Upgrade {
  private final FileSet release;
  private final WorldText world;
  private final Plan plan;
  private final Bases bases;
  private final DryRun dryRun;
  private final Renaming renaming;
  private final boolean force;

  private Upgrade(FileSet release, Database database, Limits limits, boolean force) {
    this.release = release;
    this.world = new WorldText(database, limits);
    this.plan = new Plan(release.newFindings(), Patch.UPGRADE);
    this.bases = new Bases(world);
    this.dryRun = new DryRun(world, plan);
    this.renaming = new Renaming(world, plan);
    this.force = force;
  }

  /** The snapshot is left with the edits made, and is good for nothing else. */
  public static Plan plan(FileSet release, Database snapshot, Limits limits, boolean force) {
    return new Upgrade(release, snapshot, limits, force).plan();
  }

  /** Whether a world grew from a starter world, of this release or any other. */
  public static boolean appliesTo(Database database) {
    return FirstRelease.made(database);
  }

  /** Whether a starter world was last made or upgraded from other files than these. */
  public static boolean isDue(FileSet release, Database database) {
    return !digest(release)
        .equals(new Bases(new WorldText(database, Limits.DEFAULT)).releaseDigest());
  }

  /** Gives a world that was just loaded from a release's files the base for later upgrades. */
  public static void recordBase(FileSet release, Database database) {
    WorldText world = new WorldText(database, Limits.DEFAULT);
    Sources sources = new Sources(release, world, new Findings());
    Bases bases = new Bases(world);
    recordBase(release, sources, bases);
    Bases.store(bases.changes(), database);
    sources.markEvalsAsRun();
  }

  private static void recordBase(FileSet release, Sources sources, Bases bases) {
    bases.objectsOfRelease().forEach(reference -> bases.released(reference, null));
    for (ObjectSource source : sources.objects()) {
      Base base = Base.empty(Base.Source.RELEASED, "");
      source.parts.forEach(
          (part, written) -> {
            if (written.text() != null) {
              base.items().put(part, Base.Item.of(part, written.text(), ""));
            }
          });
      bases.released(source.reference, base);
    }
    bases.releaseDigest(digest(release));
  }

  private static String digest(FileSet release) {
    return Base.fingerprint(
        release.files().stream()
            .map(SourceFile::lines)
            .flatMap(List::stream)
            .collect(Collectors.joining("\n")));
  }

  private Plan plan() {
    freeNames();
    Set<Symbol> formerMethods = methodNamesOfClasses();
    Sources sources = new Sources(release, world, plan.findings());
    sources.objects().forEach(source -> upgradeObject(source, sources));
    Shadows shadows = new Shadows(world, sources, gainingMethods());
    dryRun.catchUp();
    renaming.renameMethods(shadows.hidden(), method -> isIn(sources, method), formerMethods);
    dryRun.catchUp();
    shadows
        .newOverrides()
        .forEach((own, other) -> note(own + " now overrides this release's " + other + "."));
    recordBase(release, sources, bases);
    plan.patch().bases.putAll(bases.changes());
    return plan;
  }

  private void note(String line) {
    plan.findings().note(line);
  }

  private void freeNames() {
    for (ObjectSource source : new Sources(release, world, new Findings()).objects()) {
      ColdObject object = world.find(source.reference);
      if (object != null
          && bases.ofRelease(source.reference) == null
          && !sharesCode(source, object)) {
        renaming.renameObject(object);
        dryRun.catchUp();
      }
    }
  }

  /** A world that has been through a dump by Genesis has lost its bases, but not its classes. */
  private boolean sharesCode(ObjectSource source, ColdObject object) {
    return object.methods().stream()
        .map(method -> Part.method(method.name()))
        .anyMatch(part -> Objects.equals(source.text(part), world.text(object, part)));
  }

  private Set<Symbol> methodNamesOfClasses() {
    Set<Symbol> names = new HashSet<>();
    for (String reference : bases.objectsOfRelease()) {
      ColdObject object = world.find(reference);
      if (object != null) {
        object.methods().forEach(method -> names.add(method.name()));
      }
    }
    return names;
  }

  private boolean isIn(Sources sources, Method method) {
    ObjectSource source = sources.of(world.reference(method.definer()));
    return source != null && source.parts.containsKey(Part.method(method.name()));
  }

  private void upgradeObject(ObjectSource source, Sources sources) {
    ColdObject object = world.find(source.reference);
    Base base = bases.ofRelease(source.reference);
    if (object == null && base != null) {
      return;
    } else if (object == null) {
      plan.patch()
          .edits
          .add(Edit.ofObject(Edit.Action.CREATE, source.reference, "", source.where()));
    }
    Merge merge = new Merge(world, sources, source, object, base, null);
    boolean isClass = source.parts.keySet().stream().anyMatch(Part::isMethod);
    for (Difference difference : merge.allDifferences()) {
      if (merge.holderOfLiveValue(difference) != null) {
        // The release's migration needs the old values, and deletes the variable when it has them.
        continue;
      }
      if (difference.changed() == Side.FILE || (force && difference.part().isMethod())) {
        dryRun.compile(difference);
        plan.take(difference);
      } else if (difference.part().isMethod()) {
        keep(difference);
      } else if (difference.changed() == Side.BOTH) {
        reconcile(difference, isClass);
      }
    }
  }

  /** Parents, or a value, that both sides have changed. On a thing or a room that is just play. */
  private void reconcile(Difference difference, boolean isClass) {
    String blend = Blend.of(difference, world);
    if (blend != null) {
      if (!blend.equals(difference.inWorld())) {
        plan.take(difference.with(blend));
      }
      note("Merged this release's changes with the world's in " + difference.subject() + ".");
    } else if (isClass && force) {
      plan.take(difference);
    } else if (isClass || !difference.part().isVariable()) {
      keep(difference);
    }
  }

  private void keep(Difference difference) {
    note(
        "Kept %s, which was %s; --force takes the release's:\n%s"
            .formatted(
                difference.subject(), difference.worldsChange(world), difference.unifiedDiff()));
  }

  private Set<ColdObject> gainingMethods() {
    Set<ColdObject> objects = new LinkedHashSet<>();
    for (Difference change : plan.taken()) {
      ColdObject object = world.find(change.source().reference);
      if (object != null && !change.part().isVariable()) {
        objects.add(object);
      }
    }
    return objects;
  }
}
