package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Works out how a folder must change to hold a world's code. */
public final class Pull {
  /**
   * What a pull does beyond the usual.
   *
   * @param force takes the world's side of a conflict
   * @param existing leaves out the objects that the folder does not define
   * @param values takes every value in the files as it is now
   */
  public record Options(boolean force, boolean existing, boolean values) {}

  final WorldText world;
  final Findings findings;
  final Sources sources;
  final Bases bases;
  final CodeInWorld code;
  final PulledFiles files;
  final Options options;

  private Pull(Path folder, Database snapshot, Limits limits, Options options) {
    FileSet present = FileSet.read(Files.exists(folder) ? List.of(folder) : List.of());
    this.world = new WorldText(snapshot, limits);
    this.findings = present.newFindings();
    this.sources = new Sources(present, world, findings);
    this.bases = new Bases(world);
    this.code = new CodeInWorld(world, bases);
    this.files = new PulledFiles(folder, snapshot.dialect());
    this.options = options;
  }

  /** Writes nothing yet. */
  public static Pull plan(Path folder, Database snapshot, Limits limits, Options options) {
    Pull pull = new Pull(folder, snapshot, limits, options);
    if (!pull.findings.hasFaults()) {
      pull.plan();
    }
    return pull;
  }

  private void plan() {
    bases.forgetLostPulls();
    Set<ColdObject> wanted = options.existing() ? Set.of() : code.objects();
    for (ObjectSource source : sources.objects()) {
      ColdObject object = world.find(source.reference);
      if (object == null) {
        dropDestroyed(source);
      } else if (source.destroyedAt == null) {
        new ObjectPull(this, object, source).run(wanted.contains(object));
      }
    }
    for (ColdObject object : wanted) {
      String reference = world.reference(object);
      if (sources.of(reference) == null) {
        new ObjectPull(this, object, new ObjectSource(reference)).run(true);
      }
    }
  }

  /** One with no base has yet to be pushed. */
  private void dropDestroyed(ObjectSource source) {
    Base base = bases.ofFiles(source.reference, source.origin());
    if (base == null || source.destroyedAt != null) {
      return;
    }
    if (options.force()
        || new Merge(world, sources, source, null, base, null).filesAreUnchanged()) {
      source.sections.forEach(section -> section.entries.forEach(files.edit(section)::remove));
    } else {
      findings.fault(
          source.where(),
          "conflict: %s was changed here, but destroyed or renamed in the world; --force drops it"
              .formatted(source.reference));
    }
  }

  public Findings findings() {
    return findings;
  }

  /** Tells the world what the files now say, so that the next push knows what they change. */
  public Patch patch() {
    Patch patch = new Patch(Patch.PUSH);
    patch.bases.putAll(bases.changes());
    return patch;
  }

  /** Changes the folder, and gives a line for each file. */
  public List<String> write() throws IOException {
    return files.write();
  }
}
