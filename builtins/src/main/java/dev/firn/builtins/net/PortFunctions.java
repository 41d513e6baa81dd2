package dev.firn.builtins.net;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import dev.firn.lang.task.Task;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Listening, dialling out and looking up names, as far as the settings allow. */
final class PortFunctions {
  private static final int MAX_PORT = 65535;

  private PortFunctions() {}

  @Function(
      name = "bind_port",
      help =
          "Listens on a TCP port, and calls connect() on this object for each connection. A negative"
              + " port is UDP, and becomes this object's connection. The settings decide the address.")
  static long bindPort(Task task, Sockets sockets, long port, @Nullable Text address) {
    if (port < 0) {
      sockets.bindUdp(task.self(), checkPort(-port), string(address));
    } else {
      sockets.bindTcp(task.self(), checkPort(port), string(address));
    }
    return 1;
  }

  @Function(name = "unbind_port", help = "Stops listening on a TCP port. Its connections go on.")
  static long unbindPort(Sockets sockets, long port) {
    if (port < 0 || port > MAX_PORT || !sockets.unbind((int) port)) {
      throw new ColdError(ErrorCode.SERVNF, "port " + port + " is not bound");
    }
    return 1;
  }

  @Function(
      name = "open_connection",
      help =
          "Connects to a numeric address, over UDP if there is a third argument. This object then"
              + " gets connect(task_id) or failed(task_id, error), which is ~refused for whatever"
              + " the settings do not allow.")
  static long openConnection(
      Task task, Sockets sockets, Text address, long port, @Nullable Int udp) {
    sockets.open(task.self(), task.id(), address.toString(), checkPort(port), udp != null);
    return 1;
  }

  @Native(
      name = "network.hostname",
      help = "The name of a numeric address, or the server's own name; ~failed if there is none.")
  static Value hostname(Task task, Sockets sockets, @Nullable Text address) {
    return answer(task, sockets.nameOf(string(address)));
  }

  @Native(
      name = "network.ip",
      help = "The address of a host name, or the server's own address; ~failed if there is none.")
  static Value ip(Task task, Sockets sockets, @Nullable Text name) {
    return answer(task, sockets.addressOf(string(name)));
  }

  /** An answer that needs no look-up does not let other tasks in. */
  private static Value answer(Task task, CompletableFuture<Text> answer) {
    return answer.isDone() && !answer.isCompletedExceptionally()
        ? answer.join()
        : task.await(answer);
  }

  private static int checkPort(long port) {
    if (port < 0 || port > MAX_PORT) {
      throw new ColdError(ErrorCode.ADDRESS, "port " + port + " is not from 0 to " + MAX_PORT);
    }
    return (int) port;
  }

  private static @Nullable String string(@Nullable Text text) {
    return text == null ? null : text.toString();
  }
}
