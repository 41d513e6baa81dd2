package dev.firn.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.builtins.net.Connection;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A connection with no socket. To the world it is the plainest of telnet clients. */
final class ScriptedClient implements Connection {
  static final String ADDRESS = "127.0.0.1";

  private final Engine engine;
  private final Executor later;
  private final int number;
  private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();
  private final Deque<String> unread = new ArrayDeque<>();
  private ColdObject holder;
  private boolean isClosing;
  private boolean hasEnded;
  private boolean isLoggedIn;

  ScriptedClient(Engine engine, Executor later, ColdObject listener, int number) {
    this.engine = engine;
    this.later = later;
    this.holder = listener;
    this.number = number;
  }

  void connect(int port) {
    call("connect", Text.of(ADDRESS), Text.of(ADDRESS), Int.of(ownPort()), Int.of(port));
  }

  private int ownPort() {
    return 50_000 + number;
  }

  void type(String line) {
    call("parse", Buffer.of((line + "\r\n").getBytes(UTF_8)));
  }

  private void call(String method, Value... arguments) {
    Task task = engine.start(holder, Symbol.of(method), arguments);
    task.whenSettled(
        () -> {
          // As over a socket: no method can tell of the end of its own time.
          Traceback failure = task.failure();
          if (failure != null && failure.code().equals(ErrorCode.LIMIT) && isOpen()) {
            unread.add(failure.lines().get(0));
          }
        });
  }

  boolean isHeldBy(ColdObject object) {
    return holder == object && !hasEnded;
  }

  boolean isOpen() {
    return !isClosing && !holder.isDestroyed();
  }

  boolean isLoggedIn() {
    return isLoggedIn;
  }

  /** The next line that has arrived, or null. */
  @Nullable String read() {
    if (unread.isEmpty()) {
      markPrompt();
    }
    return unread.poll();
  }

  /** All that has arrived. */
  List<String> readAll() {
    markPrompt();
    List<String> lines = List.copyOf(unread);
    unread.clear();
    return lines;
  }

  @Override
  public void write(byte[] bytes) {
    for (byte each : bytes) {
      if (each == '\n') {
        endLine();
      } else if (each != '\r') {
        unfinished.write(each);
      }
    }
  }

  private void endLine() {
    unread.add(unfinished.toString(UTF_8));
    unfinished.reset();
  }

  @Override
  public void markPrompt() {
    if (unfinished.size() > 0) {
      endLine();
    }
  }

  @Override
  public void close() {
    if (!isClosing) {
      isClosing = true;
      later.execute(this::end);
    }
  }

  private void end() {
    hasEnded = true;
    if (!holder.isDestroyed()) {
      call("disconnect");
    }
  }

  @Override
  public void reassign(ColdObject object) {
    holder = object;
  }

  @Override
  public ListValue state() {
    return ListValue.of(Int.ZERO, Int.ZERO, Int.of(isClosing), Int.of(number));
  }

  @Override
  public Dict clientInfo() {
    Dict info =
        Dict.EMPTY
            .with(Symbol.of("protocol"), Symbol.of("telnet"))
            .with(Symbol.of("address"), Text.of(ADDRESS))
            .with(Symbol.of("port"), Int.of(ownPort()))
            .with(Symbol.of("client"), Text.of(""))
            .with(Symbol.of("terminal"), Text.of(""))
            .with(Symbol.of("charset"), Text.of("UTF-8"));
    for (String lacking :
        List.of("tls", "width", "height", "colors", "screen_reader", "gmcp", "compressed")) {
      info = info.with(Symbol.of(lacking), Int.ZERO);
    }
    return info;
  }

  @Override
  public void hideInput(boolean hide) {
    // Nothing that is typed is shown anyway.
  }

  @Override
  public boolean sendGmcp(String name, @Nullable Value data) {
    return false;
  }

  @Override
  public void loginExpected() {
    isLoggedIn = false;
  }

  @Override
  public void loginFailed() {
    // The limits on guessing belong to the network.
  }

  @Override
  public void loginSucceeded(String name) {
    isLoggedIn = true;
  }
}
