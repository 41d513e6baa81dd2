package dev.firn.server.world;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.firn.db.folder.Folders;
import dev.firn.db.store.WorldStore;
import dev.firn.db.store.rows.CheckReport;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Puts a backup in a world's place: its store, of either kind, and its files. */
public final class Restoration {
  private final Path backup;
  private final Path world;
  private final boolean mayReplace;

  private Restoration(Path backup, Path world, boolean mayReplace) {
    this.backup = backup;
    this.world = world;
    this.mayReplace = mayReplace;
  }

  /** Changes nothing unless all of the backup is sound. Gives what it holds. */
  public static CheckReport restore(Path backup, Path world, WorldStore store, boolean mayReplace)
      throws IOException {
    return new Restoration(backup, world, mayReplace).into(store);
  }

  private CheckReport into(WorldStore store) throws IOException {
    if (!mayReplace && store.exists()) {
      throw new ServerException("there is already a world in " + store + "; --force replaces it");
    }
    CheckReport report = WorldStore.inFolder(backup).check();
    List<String> folders = foldersToCopy();
    // The store goes first, since that is refused while a server runs.
    store.restore(backup, mayReplace);
    Folders.create(world);
    for (String name : folders) {
      copyFolder(name);
    }
    Path settings = backup.resolve(Settings.FILE_NAME);
    Path own = world.resolve(Settings.FILE_NAME);
    if (Files.exists(settings) && !Files.exists(own, NOFOLLOW_LINKS)) {
      WorldCopy.copySettings(backup, world);
      Folders.handToOwner(own);
    }
    Folders.flush(world);
    return report;
  }

  /** Those of the backup's that the world does not have as they are. */
  private List<String> foldersToCopy() throws IOException {
    List<String> present = WorldCopy.fileFoldersOf(world);
    List<String> names = new ArrayList<>();
    for (String name : WorldCopy.fileFoldersOf(backup)) {
      if (present.contains(name)) {
        Path own = world.resolve(name).toRealPath();
        if (FileTrees.isSame(backup.resolve(name).toRealPath(), own)) {
          continue;
        }
        if (backup.toRealPath().startsWith(own)) {
          throw new ServerException("the backup is inside " + own + ", which it would replace");
        }
        if (!mayReplace && !(Files.isDirectory(own) && FileTrees.entries(own).isEmpty())) {
          throw new ServerException(
              world.resolve(name) + " differs from the backup's; --force replaces it");
        }
      }
      names.add(name);
    }
    return names;
  }

  private void copyFolder(String name) throws IOException {
    Path from = backup.resolve(name).toRealPath();
    Path to = world.resolve(name);
    if (Files.isDirectory(from) && Files.isDirectory(to)) {
      FileTrees.mirror(from, to.toRealPath());
      for (Path entry : FileTrees.entries(to)) {
        FileTrees.handToOwner(entry);
      }
    } else {
      FileTrees.delete(to);
      FileTrees.copy(from, to);
      FileTrees.handToOwner(to);
    }
  }
}
