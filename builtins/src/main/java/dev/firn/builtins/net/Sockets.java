package dev.firn.builtins.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Text;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The service behind the network functions. Its methods run on the world thread. */
public interface Sockets {
  /** For a world that is not being served: nothing is connected, and nothing can be. */
  Sockets NONE = new NoSockets();

  /** Sends connections on a TCP port to {@code owner}. The address is only what the world asks. */
  void bindTcp(ColdObject owner, int port, @Nullable String address);

  /** Makes a UDP port the connection of {@code owner}. */
  void bindUdp(ColdObject owner, int port, @Nullable String address);

  /** Answers whether the TCP port was bound. */
  boolean unbind(int port);

  /**
   * Starts a connection; {@code owner} gets {@code connect} or {@code failed} with the task's id.
   */
  void open(ColdObject owner, long taskId, String address, int port, boolean udp);

  @Nullable Connection connectionOf(ColdObject object);

  /** Replaces the variables that MSSP reports. */
  void describeServer(Map<String, List<String>> variables);

  /** The name of an address, or of the server itself for null. */
  CompletableFuture<Text> nameOf(@Nullable String address);

  /** The address of a name, or of the server itself for null. */
  CompletableFuture<Text> addressOf(@Nullable String name);
}
