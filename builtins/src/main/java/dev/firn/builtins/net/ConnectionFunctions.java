package dev.firn.builtins.net;

import dev.firn.builtins.file.WorldFiles;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Text;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Genesis's functions on the connection of the current object. */
final class ConnectionFunctions {
  private ConnectionFunctions() {}

  @Function(
      name = "cwrite",
      help = "Sends a buffer on this object's connection. Returns 1, or 0 if it has none.")
  static boolean cwrite(Task task, Buffer buffer) {
    return ifConnected(task, connection -> connection.write(buffer.toByteArray()));
  }

  @Function(
      name = "cwritef",
      help =
          "Sends a file of the world's root folder on this object's connection, and returns its"
              + " size. The block size has no effect.")
  static long cwritef(Task task, WorldFiles files, Text name, @Nullable Int blockSize) {
    Path file = files.existingFile(name.toString());
    try {
      task.limits().checkBuffer(Files.size(file));
      byte[] content = Files.readAllBytes(file);
      ifConnected(task, connection -> connection.write(content));
      return content.length;
    } catch (IOException e) {
      throw new ColdError(ErrorCode.FILE, "cannot read the file \"" + name + "\"");
    }
  }

  @Function(
      name = "close_connection",
      help =
          "Closes this object's connection after its output; disconnect() follows. Returns 1, or 0"
              + " if it has none.")
  static boolean closeConnection(Task task) {
    return ifConnected(task, Connection::close);
  }

  @Function(
      name = "reassign_connection",
      help = "Hands this object's connection to another object. Returns 1, or 0 if it has none.")
  static boolean reassignConnection(Task task, Sockets sockets, Ref object) {
    Connection connection = sockets.connectionOf(task.self());
    if (connection == null) {
      return false;
    }
    ColdObject target = task.database().find(object.id());
    if (target == null) {
      throw new ColdError(ErrorCode.OBJNF, "there is no object #" + object.id());
    }
    if (sockets.connectionOf(target) != null) {
      throw new ColdError(
          ErrorCode.PERM, Literals.brief(object, task.database()) + " has a connection already");
    }
    connection.reassign(target);
    return true;
  }

  @Function(
      name = "connection",
      help = "[readable, writable, closing, number] for this object's connection; ~net if none.")
  static ListValue connection(Task task) {
    return required(task).state();
  }

  static boolean ifConnected(Task task, Consumer<Connection> action) {
    Connection connection = find(task);
    if (connection != null) {
      action.accept(connection);
    }
    return connection != null;
  }

  static Connection required(Task task) {
    Connection connection = find(task);
    if (connection == null) {
      throw new ColdError(ErrorCode.NET, "this object has no connection");
    }
    return connection;
  }

  static @Nullable Connection find(Task task) {
    return task.service(Sockets.class).connectionOf(task.self());
  }
}
