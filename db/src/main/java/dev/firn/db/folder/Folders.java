package dev.firn.db.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Folders as real machines have them: linked to disks that are not mounted, or another user's. */
public final class Folders {
  private Folders() {}

  /** Makes a folder with its parents, unless it is there. A failure names what is in the way. */
  public static Path create(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      requireReachable(folder);
      Files.createDirectories(folder);
    }
    return folder;
  }

  /** The same, and a new folder goes to the owner of the one that holds it. */
  public static Path createForOwner(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      handToOwner(create(folder));
    }
    return folder;
  }

  /**
   * Throws unless the folder is there or is plainly missing. One that lies behind a dangling link,
   * or that may not be entered, could hold anything.
   */
  public static void requireReachable(Path folder) throws IOException {
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest, NOFOLLOW_LINKS) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    String name = nearest.toString();
    if (Files.notExists(nearest)) {
      String target = Files.readSymbolicLink(nearest).toString();
      throw new FileSystemException(name, null, "it is a link to " + target + ", which is missing");
    }
    // This throws the system's own reason for a link that cannot be followed.
    if (!Files.isDirectory(nearest.toRealPath())) {
      throw new FileSystemException(name, null, "it is a file, not a folder");
    }
    if (!Files.isExecutable(nearest)) {
      throw new AccessDeniedException(name);
    }
  }

  /**
   * Gives a file that was just made to the owner of its folder, so that what root does in a world
   * does not shut the world's owner out. Only root can, and others need not.
   *
   * @return whether the file is now that owner's
   */
  public static boolean handToOwner(Path made) {
    PosixFileAttributeView view =
        Files.getFileAttributeView(made, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    if (view == null) {
      return false;
    }
    try {
      PosixFileAttributes folder =
          Files.readAttributes(
              made.toAbsolutePath().resolveSibling("."), PosixFileAttributes.class);
      if (!view.getOwner().equals(folder.owner())) {
        view.setOwner(folder.owner());
        view.setGroup(folder.group());
      }
      return true;
    } catch (IOException notRoot) {
      return false;
    }
  }

  /** Flushes a file, or a folder's list of entries, to the disk. */
  public static void flush(Path fileOrFolder) throws IOException {
    if (isPosix(fileOrFolder) || !Files.isDirectory(fileOrFolder)) {
      try (FileChannel channel = FileChannel.open(fileOrFolder)) {
        channel.force(true);
      }
    }
  }

  public static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
