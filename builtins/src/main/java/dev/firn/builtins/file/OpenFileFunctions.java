package dev.firn.builtins.file;

import static dev.firn.builtins.file.FileErrors.attempt;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Functions on the one file that the current object may hold open. */
final class OpenFileFunctions {
  private OpenFileFunctions() {}

  @Function(
      name = "fopen",
      help =
          "Opens a file in root/ on this object and gives its fstat(). The mode is < to read, > to"
              + " write or >> to append; + before it allows both, and - after it means buffers"
              + " instead of lines.")
  static ListValue fopen(Task task, WorldFiles files, Text name, @Default("\"<\"") Text mode) {
    if (files.holdsFile(task.self())) {
      throw new ColdError(
          ErrorCode.FILE,
          "this object already has \"" + files.fileOf(task.self()).name() + "\" open");
    }
    String file = name.toString();
    Path path = files.resolve(file);
    try {
      ListValue before = Files.exists(path) ? FolderFunctions.stat(path) : null;
      files.open(task.self(), file, OpenMode.parse(mode.toString()));
      return before != null ? before : FolderFunctions.stat(path);
    } catch (IOException e) {
      throw FileErrors.of(file, e);
    }
  }

  @Function(
      name = "file",
      help = "This object's open file: [readable, writable, closed, binary, path].")
  static ListValue file(Task task, WorldFiles files) {
    OpenFile file = files.fileOf(task.self());
    return ListValue.of(
        Int.of(file.mode().readable()),
        Int.of(file.mode().writable()),
        Int.ZERO,
        Int.of(file.mode().binary()),
        Text.of(files.display(file.name())));
  }

  @Function(name = "fclose", help = "Closes this object's open file.")
  static long fclose(Task task, WorldFiles files) {
    files.close(task.self());
    return 1;
  }

  @Function(
      name = "fflush",
      help = "Checks that this object has an open file; writes are never held back.")
  static long fflush(Task task, WorldFiles files) {
    files.fileOf(task.self());
    return 1;
  }

  @Function(name = "feof", help = "Whether a read has run into the end of this object's open file.")
  static boolean feof(Task task, WorldFiles files) {
    return files.fileOf(task.self()).atEnd();
  }

  @Function(
      name = "fread",
      help =
          "The next line of this object's open file, or the next bytes of a binary one; ~eof at its end.")
  static Value fread(Task task, WorldFiles files, @Default("512") long size) {
    OpenFile file = files.fileOf(task.self());
    if (!file.mode().readable()) {
      throw new ColdError(ErrorCode.FILE, "\"" + file.name() + "\" is not open for reading");
    }
    if (!file.mode().binary()) {
      byte[] line = attempt(file.name(), () -> file.readLine(task.limits()));
      return printable(new String(line, UTF_8));
    }
    if (size < 0) {
      throw new ColdError(ErrorCode.RANGE, "cannot read " + size + " bytes");
    }
    return Buffer.of(attempt(file.name(), () -> file.readBlock(size, task.limits())));
  }

  @Function(
      name = "fwrite",
      help =
          "Writes a string as a line of this object's open file, or a buffer to a binary one. Gives 0.")
  static long fwrite(Task task, WorldFiles files, Value data) {
    OpenFile file = files.fileOf(task.self());
    if (!file.mode().writable()) {
      throw new ColdError(ErrorCode.PERM, "\"" + file.name() + "\" is not open for writing");
    }
    boolean binary = file.mode().binary();
    try {
      if (binary && data instanceof Buffer buffer) {
        file.write(buffer.toByteArray());
      } else if (!binary && data instanceof Text line) {
        file.write((line.toString() + "\n").getBytes(UTF_8));
      } else {
        throw new ColdError(
            ErrorCode.TYPE, binary ? "a binary file takes buffers" : "a text file takes strings");
      }
    } catch (IOException e) {
      throw FileErrors.of(file.name(), e);
    }
    return 0;
  }

  @Function(
      name = "fseek",
      help = "Moves in a file opened with +, counting from 'SEEK_SET, 'SEEK_CUR or 'SEEK_END.")
  static long fseek(Task task, WorldFiles files, long offset, Symbol whence) {
    OpenFile file = files.fileOf(task.self());
    if (!file.mode().readable() || !file.mode().writable()) {
      throw new ColdError(
          ErrorCode.FILE, "\"" + file.name() + "\" must be open for both reading and writing");
    }
    long origin =
        switch (whence.name()) {
          case "SEEK_SET" -> 0;
          case "SEEK_CUR" -> file.position();
          case "SEEK_END" -> attempt(file.name(), file::size);
          default ->
              throw new ColdError(
                  ErrorCode.TYPE, "whence must be 'SEEK_SET, 'SEEK_CUR or 'SEEK_END");
        };
    file.seek(origin + offset);
    return 1;
  }

  /** Outside text as a ColdC string: tabs become spaces and other control characters go. */
  static Text printable(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    text.replace('\t', ' ')
        .codePoints()
        .filter(c -> !Character.isISOControl(c))
        .forEach(kept::appendCodePoint);
    return Text.of(kept.toString());
  }
}
