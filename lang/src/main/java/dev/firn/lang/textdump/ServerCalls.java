package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Parameters;
import dev.firn.lang.syntax.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * Finds the methods of a dump that the server calls, but that do not take what it gives. Older
 * drivers gave other arguments, and nothing but the log would show why such a world is silent.
 */
final class ServerCalls {
  private record Call(boolean isOnSys, List<String> arguments, String effect) {}

  private static final Map<String, Call> CALLS =
      Map.of(
          "connect",
          new Call(
              false,
              List.of("remote_address", "local_address", "remote_port", "local_port"),
              "every connection will stay silent"),
          "parse",
          new Call(false, List.of("bytes"), "no input will arrive"),
          "disconnect",
          new Call(false, List.of(), "it will not hear that a connection has closed"),
          "failed",
          new Call(false, List.of("task_id", "error"), "it will not hear that dialling has failed"),
          "startup",
          new Call(true, List.of("options"), "the world will not start"),
          "heartbeat",
          new Call(true, List.of(), "it will never run"),
          "signal",
          new Call(true, List.of("signal"), "it will hear of no signal"));

  private final Database database;
  private final Map<Method, Location> candidates = new LinkedHashMap<>();

  ServerCalls(Database database) {
    this.database = database;
  }

  void defined(Method method, Location where) {
    if (CALLS.containsKey(method.name().name()) && !method.has(MethodFlag.NATIVE)) {
      candidates.put(method, where);
    }
  }

  void finish(BiConsumer<Location, String> warnings) {
    candidates.forEach(
        (loaded, where) -> {
          ColdObject definer = database.find(loaded.definer().id());
          Method method = definer == null ? null : definer.method(loaded.name());
          Call call = Objects.requireNonNull(CALLS.get(loaded.name().name()));
          if (method != null
              && method.source().equals(loaded.source())
              && isCalled(method, call)
              && !fits(method, call)) {
            warnings.accept(
                where,
                "the server calls %s(%s), but this takes %s; %s"
                    .formatted(
                        method.name().name(),
                        String.join(", ", call.arguments()),
                        parametersOf(method).signature(""),
                        call.effect()));
          }
        });
  }

  // The names are common words, so a method counts only if it is plain that the server calls it.
  private boolean isCalled(Method method, Call call) {
    ColdObject sys = database.find(Database.SYS);
    boolean isSystems =
        sys != null && method.equals(sys.methodTable().find(method.name(), Lookup.PLAIN));
    if (call.isOnSys() || method.access() == Access.DRIVER) {
      return isSystems || !call.isOnSys();
    }
    Method parse = method.definer().methodTable().find(Symbol.of("parse"), Lookup.PLAIN);
    return method.name().name().equals("connect")
        && (isSystems || (parse != null && takes(parse, 1)));
  }

  private static boolean fits(Method method, Call call) {
    // A connection that the world has dialled gives just the id of the task that dialled.
    return takes(method, call.arguments().size())
        || (method.name().name().equals("connect") && parametersOf(method).most() == 1);
  }

  private static boolean takes(Method method, int count) {
    Parameters parameters = parametersOf(method);
    return parameters.required() <= count && count <= parameters.most();
  }

  private static Parameters parametersOf(Method method) {
    return Parameters.of(Parser.read(method.source()).syntax());
  }
}
