package dev.firn.server.net.world.outbound;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import dev.firn.server.address.Addresses;
import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.socket.line.TypedText;
import dev.firn.server.settings.NetworkSettings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Host names. The server's own and loopback's are known; others are looked up only if allowed. */
public final class NameResolver {
  private static final int THREADS = 4;
  private static final String LOCALHOST = "localhost";

  private final NetworkSettings.General settings;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, NameResolver::newThread);

  public NameResolver(NetworkSettings.General settings) {
    this.settings = settings;
  }

  public CompletableFuture<Text> nameOf(@Nullable String text) {
    if (text == null) {
      return known(settings.hostName());
    }
    InetAddress address = Addresses.require(text);
    if (address.isLoopbackAddress()) {
      return known(LOCALHOST);
    }
    return lookUp(
        text,
        () -> {
          String name = address.getCanonicalHostName();
          if (name.equals(address.getHostAddress())) {
            throw new ColdError(ErrorCode.FAILED, text + " has no name");
          }
          return TypedText.clean(name);
        });
  }

  public CompletableFuture<Text> addressOf(@Nullable String asked) {
    String name = asked == null ? settings.hostName() : asked;
    InetAddress literal = Addresses.parse(name);
    if (literal != null) {
      return known(AddressText.of(literal));
    }
    boolean own = !settings.resolveNames() && name.equalsIgnoreCase(settings.hostName());
    if (own && !settings.address().isAnyLocalAddress()) {
      return known(AddressText.of(settings.address()));
    }
    if (own || name.equalsIgnoreCase(LOCALHOST)) {
      return known("127.0.0.1");
    }
    return lookUp(
        name,
        () -> {
          try {
            return AddressText.of(InetAddress.getByName(name));
          } catch (UnknownHostException e) {
            throw new ColdError(ErrorCode.FAILED, name + " has no address");
          }
        });
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "firn-names");
    thread.setDaemon(true);
    return thread;
  }

  private static CompletableFuture<Text> known(String answer) {
    return CompletableFuture.completedFuture(Text.of(answer));
  }

  private CompletableFuture<Text> lookUp(String question, Supplier<String> lookup) {
    if (!settings.resolveNames()) {
      throw new ColdError(
          ErrorCode.FAILED, "cannot look up \"" + question + "\": network.resolve_names is off");
    }
    return CompletableFuture.supplyAsync(() -> Text.of(lookup.get()), threads);
  }

  public void close() {
    threads.shutdownNow();
  }
}
