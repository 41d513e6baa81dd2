package dev.firn.server.console;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.CompileError;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.TypedCode;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.server.push.Patch;
import dev.firn.server.push.PatchException;
import dev.firn.server.push.Patching;
import dev.firn.server.world.Server;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The world's end of one console. Its requests are carried out on the world thread. */
final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  private final Server server;
  private final Engine engine;

  /** The task that the console is waiting for. */
  private @Nullable Task awaited;

  Session(Server server) {
    this.server = server;
    this.engine = server.loop().engine();
  }

  /** From any thread. The reply is handed over once durable, on a thread that must not block. */
  void submit(Request request, Consumer<Reply> console) {
    Consumer<Reply> held = reply -> server.loop().afterCommit(() -> release(reply, console));
    server.loop().execute(() -> carryOut(request, held));
  }

  /** From any thread: cancels the task that the console is waiting for, if there is one. */
  void interrupt() {
    server.loop().execute(this::cancelAwaited);
  }

  private void release(Reply reply, Consumer<Reply> console) {
    console.accept(reply);
    if (reply.outcome() == Reply.Outcome.CLOSING) {
      server.shutDownWithNotice();
    }
  }

  private void carryOut(Request request, Consumer<Reply> answer) {
    List<String> words = request.words();
    try {
      switch (request.kind()) {
        case RUN -> run(words.get(0), answer);
        case SET_PASSWORD -> setPassword(words.get(0), words.get(1), answer);
        case PATCH -> answer.accept(patch(words));
        case COMPLETE -> answer.accept(Reply.done(Completion.of(words.get(0), engine)));
        case INTERRUPT -> cancelAwaited();
      }
    } catch (CompileException e) {
      answer.accept(Reply.failed(e.errors().stream().map(CompileError::toString).toList()));
    } catch (RuntimeException e) {
      LOG.error("A console's request failed", e);
      answer.accept(Reply.failed("The server failed; its log says how: " + e));
    }
  }

  private Reply patch(List<String> words) {
    try {
      Patch patch = Patch.of(words);
      List<String> said = Patching.apply(patch, engine);
      if (patch.changesWorld() && !server.network().boundAddresses().isEmpty()) {
        LOG.info("Applied {}", patch);
      }
      return Reply.done(said);
    } catch (PatchException e) {
      Reply.Outcome outcome = e.isStale() ? Reply.Outcome.STALE : Reply.Outcome.FAILED;
      return new Reply(outcome, List.of(String.valueOf(e.getMessage())));
    }
  }

  private void run(String entry, Consumer<Reply> answer) throws CompileException {
    Command.Call call = Command.parse(entry);
    if (call == null && isMistypedCommand(entry.strip())) {
      answer.accept(
          Reply.failed("There is no command " + entry.strip() + ". \"help\" lists them."));
    } else if (call == null) {
      // A leading semicolon is a habit from the world, and marks ";status" as code.
      String code = entry.stripLeading();
      evaluate(code.startsWith(";") ? code.substring(1) : code, this::show, answer);
    } else if (!call.command().accepts(call.argument())) {
      answer.accept(Reply.failed("Usage: " + call.command().usage()));
    } else if (call.command() == Command.BOOT) {
      String name = call.argument();
      callWorld("boot", "name", "Disconnected " + name + ".", answer, name);
    } else if (call.command() == Command.ANNOUNCE) {
      callWorld("announce", "text", "Announced.", answer, call.argument());
    } else if (call.command() == Command.REGEXP) {
      RegexpTrial trial = RegexpTrial.parse(call.argument());
      evaluate(
          trial.code(engine.database().dialect()),
          trial::draw,
          reply -> answer.accept(reply.withoutTraceback()));
    } else {
      answer.accept(perform(call.command(), call.argument()));
    }
  }

  /** As code, a lone word could only be a variable of {@code $sys}. */
  private boolean isMistypedCommand(String entry) {
    return entry.matches("@?[A-Za-z]+") && sys().variable(Symbol.of(entry)) == null;
  }

  private Reply perform(Command command, String argument) {
    return switch (command) {
      case HELP -> Help.on(argument, engine.builtins());
      case WHO -> Reply.done(Listings.who(server.network().connections(), engine.database()));
      case TASKS -> Reply.done(Listings.tasks(engine.tasks()));
      case TIMERS -> new TimerCommands(engine).list(argument);
      case CANCEL -> cancel(argument);
      case STATUS -> Reply.done(server.status());
      case SHUTDOWN -> new Reply(Reply.Outcome.CLOSING, List.of("Shutting down."));
      case PASSWORD, BOOT, ANNOUNCE, REGEXP, QUIT ->
          throw new IllegalArgumentException(command.word());
    };
  }

  private Reply cancel(String id) {
    if (id.matches("(?i)timers?(\\s.*)?")) {
      return new TimerCommands(engine).cancel(id.replaceFirst("\\S+\\s*", ""));
    }
    // A method that forks itself has a new number before anyone can type the old one.
    if (id.equalsIgnoreCase("all")) {
      List<Task> tasks = engine.tasks();
      tasks.forEach(engine::cancel);
      return Reply.done("Cancelled " + tasks.size() + (tasks.size() == 1 ? " task." : " tasks."));
    }
    Task task = id.matches("[0-9]{1,18}") ? engine.task(Long.parseLong(id)) : null;
    if (task == null) {
      return Reply.failed("There is no task " + id + ". \"tasks\" lists them.");
    }
    engine.cancel(task);
    return Reply.done("Cancelled task " + id + ".");
  }

  private void cancelAwaited() {
    if (awaited != null) {
      engine.cancel(awaited);
    }
  }

  private void setPassword(String name, String password, Consumer<Reply> answer) {
    String done = "Changed the password of " + name + ".";
    callWorld("set_password", "name, password", done, answer, name, password);
  }

  /** Leaves a command to a method of {@code $sys}, since only the world knows its players. */
  private void callWorld(
      String method, String parameters, String done, Consumer<Reply> answer, String... arguments) {
    Symbol name = Symbol.of(method);
    if (sys().methodTable().find(name, Lookup.PLAIN) == null) {
      answer.accept(
          Reply.failed("This world has no $sys." + method + "(" + parameters + ") to call."));
    } else if (String.join("", arguments).chars().anyMatch(Character::isISOControl)) {
      answer.accept(Reply.failed("Nobody could type that: it holds a control character."));
    } else {
      await(
          engine.start(sys(), name, Arrays.stream(arguments).map(Text::of).toArray(Value[]::new)),
          result -> List.of(done),
          reply -> answer.accept(reply.withoutTraceback()));
    }
  }

  private void evaluate(String code, Function<Value, List<String>> view, Consumer<Reply> answer)
      throws CompileException {
    await(engine.evaluate(sys(), TypedCode.toMethod(code)), view, answer);
  }

  /** Answers when the task ends, sleeps or suspends. One that only pauses is still at work. */
  private void await(Task task, Function<Value, List<String>> view, Consumer<Reply> answer) {
    awaited = task;
    task.whenSettled(
        () -> {
          if (task.state() == Task.State.PAUSED) {
            server.loop().execute(() -> await(task, view, answer));
          } else {
            awaited = null;
            answer.accept(outcome(task, view));
          }
        });
  }

  private static Reply outcome(Task task, Function<Value, List<String>> view) {
    Traceback failure = task.failure();
    Value result = task.result();
    if (failure != null) {
      return Reply.failed(failure.lines());
    } else if (task.state() == Task.State.SUSPENDED) {
      return Reply.done("Task " + task.id() + " is suspended.");
    } else if (task.state() == Task.State.SLEEPING) {
      return Reply.done("Task " + task.id() + " is sleeping.");
    } else if (result == null) {
      return Reply.failed("Task " + task.id() + " was cancelled.");
    }
    try {
      return Reply.done(view.apply(result));
    } catch (ColdError tooLarge) {
      return Reply.failed("~" + tooLarge.code().name() + ": " + tooLarge.getMessage());
    }
  }

  private List<String> show(Value result) {
    return List.of("=> " + Literals.of(result, engine.database(), engine.options().limits()));
  }

  private ColdObject sys() {
    return Objects.requireNonNull(engine.database().find(Database.SYS));
  }
}
