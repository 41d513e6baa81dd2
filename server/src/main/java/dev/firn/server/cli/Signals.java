package dev.firn.server.cli;

import dev.firn.server.world.Server;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Unix signals by name, which a shutdown hook cannot tell apart. The JDK exports {@code
 * sun.misc.Signal} for this, but naming it in source draws a warning that cannot be suppressed.
 */
final class Signals {
  private static final Set<String> KEPT_IGNORED = Set.of("HUP", "INT", "TERM");

  private volatile @Nullable Server server;

  private Signals() {}

  /** These must never end the process. Until there is a server, they do nothing. */
  static Signals catchHarmlessOnes() {
    Signals signals = new Signals();
    signals.onceServing("USR2", server -> server.signal("USR2"));
    signals.onceServing("USR1", Server::cancelAllTasks);
    signals.onceServing("HUP", server -> server.signal("HUP"));
    return signals;
  }

  void passTo(Server opened) {
    server = opened;
    on("TERM", opened::shutDownWithNotice);
    on("INT", opened::interrupt);
  }

  private void onceServing(String name, Consumer<Server> action) {
    on(name, () -> Optional.ofNullable(server).ifPresent(action));
  }

  /** Runs {@code action}, on a thread of its own, each time SIG{@code name} arrives. */
  static void on(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      Object former =
          signal
              .getMethod("handle", signal, handler)
              .invoke(
                  null,
                  signal.getConstructor(String.class).newInstance(name),
                  MethodHandleProxies.asInterfaceInstance(
                      handler, MethodHandles.dropArguments(run, 0, signal)));
      // The JVM leaves these as it found them, for the sake of nohup and of a shell's "&".
      if (KEPT_IGNORED.contains(name) && handler.getField("SIG_IGN").get(null).equals(former)) {
        LoggerFactory.getLogger(Signals.class)
            .warn(
                "SIG{} was ignored when the server was started, as by nohup or a script's \"&\", and stays so: it will have no effect",
                name);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Signals.class).warn("This Java cannot catch SIG{}", name);
    }
  }
}
