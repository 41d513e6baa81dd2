package dev.firn.builtins.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The network of a scratch world. */
final class NoSockets implements Sockets {
  @Override
  public void bindTcp(ColdObject owner, int port, @Nullable String address) {
    throw unavailable(ErrorCode.BIND);
  }

  @Override
  public void bindUdp(ColdObject owner, int port, @Nullable String address) {
    throw unavailable(ErrorCode.BIND);
  }

  @Override
  public boolean unbind(int port) {
    return false;
  }

  @Override
  public void open(ColdObject owner, long taskId, String address, int port, boolean udp) {
    throw unavailable(ErrorCode.SOCKET);
  }

  @Override
  public @Nullable Connection connectionOf(ColdObject object) {
    return null;
  }

  @Override
  public void describeServer(Map<String, List<String>> variables) {
    // No client will ever ask.
  }

  @Override
  public CompletableFuture<Text> nameOf(@Nullable String address) {
    return onlyOwn(address, "localhost");
  }

  @Override
  public CompletableFuture<Text> addressOf(@Nullable String name) {
    return onlyOwn(name, "127.0.0.1");
  }

  private static CompletableFuture<Text> onlyOwn(@Nullable String question, String answer) {
    if (question != null) {
      throw unavailable(ErrorCode.FAILED);
    }
    return CompletableFuture.completedFuture(Text.of(answer));
  }

  private static ColdError unavailable(ErrorCode code) {
    return new ColdError(code, "a scratch world has no network");
  }
}
