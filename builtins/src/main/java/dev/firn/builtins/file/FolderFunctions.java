package dev.firn.builtins.file;

import static dev.firn.builtins.file.FileErrors.attempt;

import dev.firn.db.folder.Folders;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that list, make, move and remove what lies in a world's {@code root/}. */
final class FolderFunctions {
  private FolderFunctions() {}

  @Function(
      name = "files",
      help = "The names in a folder of root/, sorted, without those that start with a dot.")
  static ListValue list(WorldFiles files, Text folder) {
    try (Stream<Path> entries = Files.list(files.resolve(folder.toString()))) {
      return ListValue.copyOf(
          entries
              .map(entry -> entry.getFileName().toString())
              .filter(name -> !name.startsWith("."))
              .sorted()
              .<Value>map(OpenFileFunctions::printable)
              .toList());
    } catch (IOException e) {
      throw new ColdError(ErrorCode.DIRECTORY, "\"" + folder + "\": " + FileErrors.reason(e));
    }
  }

  @Function(
      name = "fstat",
      help =
          "[octal mode, size, read time, write time, change time] of a file, by default this object's open one.")
  static ListValue fstat(Task task, WorldFiles files, @Nullable Text name) {
    String file = nameOrOpenFile(task, files, name);
    return attempt(file, () -> stat(files.existing(file)));
  }

  @Function(
      name = "fchmod",
      help = "Sets the permissions, such as \"644\", of a file, by default this object's open one.")
  static long fchmod(Task task, WorldFiles files, Text mode, @Nullable Text name) {
    int bits = permissions(mode.toString());
    String file = nameOrOpenFile(task, files, name);
    attempt(file, () -> Files.setAttribute(files.existing(file), "unix:mode", bits));
    return 1;
  }

  @Function(name = "fmkdir", help = "Makes a folder in root/.")
  static long fmkdir(WorldFiles files, Text name) {
    var ownerOnly =
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    attempt(
        name.toString(),
        () ->
            Folders.handToOwner(Files.createDirectory(files.resolve(name.toString()), ownerOnly)));
    return 1;
  }

  @Function(name = "frmdir", help = "Removes an empty folder from root/.")
  static long frmdir(WorldFiles files, Text name) {
    Path path = movable(files, name.toString());
    if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new ColdError(ErrorCode.FILE, "\"" + name + "\" is not a folder");
    }
    attempt(name.toString(), () -> Files.deleteIfExists(path));
    return 1;
  }

  @Function(name = "fremove", help = "Removes a file from root/.")
  static long fremove(WorldFiles files, Text name) {
    attempt(name.toString(), () -> Files.deleteIfExists(files.existingFile(name.toString())));
    return 1;
  }

  @Function(
      name = "frename",
      help =
          "Moves a file or folder to a name not yet in use. With 0 or \"\" first, moves this object's open file.")
  static long frename(Task task, WorldFiles files, Value from, Text to) {
    Text named = from instanceof Text text && text.length() > 0 ? text : null;
    Path source = movable(files, nameOrOpenFile(task, files, named));
    Path target = files.resolve(to.toString());
    if (Files.exists(target)) {
      throw new ColdError(ErrorCode.FILE, "\"" + to + "\" already exists");
    }
    attempt(to.toString(), () -> Files.move(source, target));
    if (named == null) {
      files.fileOf(task.self()).renamed(to.toString());
    }
    return 1;
  }

  static ListValue stat(Path path) throws IOException {
    return ListValue.of(
        Text.of(Integer.toOctalString((Integer) Files.getAttribute(path, "unix:mode"))),
        Int.of(Files.size(path)),
        seconds(path, "lastAccessTime"),
        seconds(path, "lastModifiedTime"),
        seconds(path, "unix:ctime"));
  }

  private static Int seconds(Path path, String attribute) throws IOException {
    return Int.of(((FileTime) Files.getAttribute(path, attribute)).to(TimeUnit.SECONDS));
  }

  private static String nameOrOpenFile(Task task, WorldFiles files, @Nullable Text name) {
    return name != null ? name.toString() : files.fileOf(task.self()).name();
  }

  private static Path movable(WorldFiles files, String name) {
    Path path = files.existing(name);
    if (path.equals(files.resolve("/"))) {
      throw new ColdError(ErrorCode.FILE, "root/ itself cannot be moved or removed");
    }
    return path;
  }

  /** The leading octal digits, which may not ask for set-user-id, set-group-id or sticky bits. */
  private static int permissions(String mode) {
    int bits = 0;
    int digits = 0;
    while (digits < mode.length()
        && mode.charAt(digits) >= '0'
        && mode.charAt(digits) <= '7'
        && bits <= 0777) {
      bits = bits * 8 + (mode.charAt(digits++) - '0');
    }
    if (digits == 0 || bits > 0777) {
      throw new ColdError(
          ErrorCode.FILE, "the mode is \"" + mode + "\", but must be octal, 777 at most");
    }
    return bits;
  }
}
