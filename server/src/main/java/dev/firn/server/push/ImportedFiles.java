package dev.firn.server.push;

import dev.firn.db.object.Database;
import dev.firn.db.value.Limits;
import java.nio.file.Path;
import java.util.List;

/** Lets the files that a world was imported from be pushed to it later. */
public final class ImportedFiles {
  /** An import streams, but this reads whole files. A larger dump is not one that people edit. */
  private static final long MOST_BYTES = 16 << 20;

  private ImportedFiles() {}

  /** Records what the files say of each object that has a name or code. */
  public static void recordBase(List<Path> files, Database database, Limits limits) {
    if (!files.stream().allMatch(file -> file.toFile().isFile())
        || files.stream().mapToLong(file -> file.toFile().length()).sum() > MOST_BYTES) {
      return;
    }
    WorldText world = new WorldText(database, limits);
    Sources sources = new Sources(FileSet.read(files), world, new Findings());
    Bases bases = new Bases(world);
    for (ObjectSource source : sources.objects()) {
      if (world.find(source.reference) != null
          && (source.reference.startsWith("$")
              || source.parts.keySet().stream().anyMatch(p -> p.isMethod() || p.isDeclaration()))) {
        Base base =
            new Merge(world, sources, source, null, null, null).nextBase(Base.Source.IMPORTED);
        base.items()
            .replaceAll((part, item) -> new Base.Item(item.fingerprint(), item.origin(), ""));
        bases.pushed(source.reference, source.origin(), base);
      }
    }
    Bases.store(bases.changes(), database);
    sources.markEvalsAsRun();
  }
}
