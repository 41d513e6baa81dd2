package dev.firn.server.net.world.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.builtins.net.Connection;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.server.net.handover.ConnectionLimiter;
import dev.firn.server.net.handover.Datagram;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.OutputQueue;
import dev.firn.server.net.handover.Peer;
import dev.firn.server.net.handover.Signal;
import dev.firn.server.settings.Protocol;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection as the world thread sees it: it calls {@code connect}, {@code parse} and {@code
 * disconnect} on the object that holds it, one call a turn.
 */
public final class WorldConnection implements Connection {

  private static final Symbol CONNECT = Symbol.of("connect");
  private static final Symbol PARSE = Symbol.of("parse");
  private static final Symbol GMCP = Symbol.of("gmcp");
  private static final Symbol DISCONNECT = Symbol.of("disconnect");

  private enum State {
    NEW,
    OPEN,
    /** Closed by the world, which may still write until the turn in which it is told. */
    CLOSING,
    ENDED
  }

  private final ConnectionTable table;
  private final Handover handover;
  private final Peer peer;
  private final Consumer<WorldConnection> introduce;
  private final InputScheduler.Entry turn;

  private final OutputQueue output;
  private final OutputLimiter limiter;
  private final LoginState login;
  private final ClientInfoCache client;
  private final long number;
  private final long started = System.nanoTime();
  private State state = State.NEW;
  private @Nullable ColdObject holder;
  private InetSocketAddress replyTo;
  private long lastInput = started;
  private boolean awaiting;

  /** A call for this connection is running, so what is written now is its answer. */
  private boolean answering;

  /** The last request to hide or show input, if it was left out with other output. */
  private @Nullable Signal missedEcho;

  /** {@code introduce} runs as the first turn, once the socket's side has begun to read. */
  WorldConnection(ConnectionTable table, Handover handover, Consumer<WorldConnection> introduce) {
    this.table = table;
    this.handover = handover;
    this.introduce = introduce;
    peer = handover.peer();
    output = handover.output();
    limiter = new OutputLimiter(table, handover, this::close);
    turn = table.scheduler().add(this::takeTurn);
    handover.attach(turn::wake, table.uncommitted()::hold);
    login = new LoginState(table, peer.address().getAddress());
    client = new ClientInfoCache(peer);
    number = table.nextNumber();
    replyTo = peer.address();
  }

  public Peer peer() {
    return peer;
  }

  OutputLimiter limiter() {
    return limiter;
  }

  private void takeTurn() {
    resumeOutput();
    if (state == State.NEW) {
      open();
    } else if (state == State.CLOSING || (state == State.OPEN && isOrphan())) {
      end();
    } else if (state == State.OPEN && !awaiting && !output.isBackedUp()) {
      // A client that does not read its answers is not heard either, until it does.
      deliver(handover.poll());
    }
  }

  /** The first turn, unless the world has called for it sooner. */
  public void open() {
    state = State.OPEN;
    table.add(this);
    introduce.accept(this);
    turn.wake();
  }

  public void callConnect(Value... arguments) {
    call(CONNECT, arguments);
  }

  private void deliver(@Nullable Object input) {
    if (input == null) {
      return;
    }
    if (input == Handover.END) {
      end();
    } else if (login.isLockedOut()) {
      dismiss(ConnectionLimiter.LOCKED_OUT);
    } else if (input instanceof Gmcp gmcp) {
      Value data = GmcpJson.read(gmcp.json(), table.valueLimits());
      call(GMCP, Text.of(gmcp.name()), data);
    } else if (input instanceof Datagram datagram) {
      replyTo = datagram.sender();
      parse(datagram.bytes());
    } else {
      parse((byte[]) input);
    }
  }

  private void parse(byte[] bytes) {
    lastInput = System.nanoTime();
    table.countCommand();
    call(PARSE, Buffer.of(bytes));
  }

  /** What was typed ahead waits while the task awaits a password hash, as it would in Genesis. */
  private void call(Symbol method, Value... arguments) {
    Task task;
    answering = true;
    try {
      task = holder == null ? null : table.call(holder, method, arguments);
    } finally {
      answering = false;
    }
    awaiting = true;
    if (task == null) {
      settled(null);
    } else {
      task.whenSettled(() -> settled(task.failure()));
    }
  }

  private void settled(@Nullable Traceback failure) {
    awaiting = false;
    // No method can catch the end of its own time or memory, so the world cannot say this itself.
    if (failure != null
        && failure.code().equals(ErrorCode.LIMIT)
        && state == State.OPEN
        && peer.protocol().isForPlayers()) {
      tell(failure.lines().get(0));
    }
    if (handover.hasInput() || isOrphan()) {
      turn.wake();
    }
  }

  private boolean isOrphan() {
    return holder != null && holder.isDestroyed();
  }

  private void end() {
    state = State.ENDED;
    handover.discardInput();
    output.close();
    login.end();
    table.remove(this, holder);
    handover.whenClosed(() -> table.forget(this));
    if (holder != null) {
      table.call(holder, DISCONNECT);
    }
  }

  /** Closes the connection if its object is gone, or if it has sat too long without logging in. */
  void sweep(long now) {
    resumeOutput();
    if (state == State.OPEN && isOrphan()) {
      close();
    } else if (state == State.OPEN && !awaiting && login.isOverdue(now - lastInput)) {
      dismiss("You have been idle too long without logging in.");
    }
  }

  private void dismiss(String why) {
    tell(why);
    close();
  }

  private void tell(String line) {
    write((line + "\r\n").getBytes(UTF_8));
  }

  private void resumeOutput() {
    if (state == State.OPEN && limiter.resume() && missedEcho != null) {
      output.send(missedEcho, 0);
      missedEcho = null;
    }
  }

  /** From any thread: a line that does not wait for a commit, for when there will be none. */
  void tellNow(String line) {
    if (peer.protocol().isForPlayers()) {
      handover.sendNow(line);
    }
  }

  @Override
  public void write(byte[] bytes) {
    if (!limiter.admit(bytes.length, answering || awaiting)) {
      return;
    }
    if (peer.protocol() != Protocol.UDP) {
      output.write(bytes);
    } else {
      output.sendTo(replyTo, bytes);
    }
  }

  private boolean signal(Object message, int bytes) {
    boolean sent = peer.protocol().isForPlayers() && limiter.admit(bytes, answering || awaiting);
    if (sent) {
      output.send(message, bytes);
    }
    return sent;
  }

  @Override
  public void close() {
    if (state == State.OPEN) {
      state = State.CLOSING;
      turn.wake();
    }
  }

  @Override
  public void reassign(ColdObject object) {
    table.assign(this, holder, object);
    holder = object;
  }

  @Override
  public ListValue state() {
    return ListValue.of(
        Int.of(handover.hasInput()),
        Int.of(output.unsent() > 0),
        Int.of(state != State.OPEN),
        Int.of(number));
  }

  @Override
  public Dict clientInfo() {
    return client.of(handover.client());
  }

  @Override
  public void hideInput(boolean hide) {
    Signal echo = hide ? Signal.HIDE_INPUT : Signal.SHOW_INPUT;
    missedEcho = signal(echo, 0) ? null : echo;
  }

  @Override
  public void markPrompt() {
    signal(Signal.PROMPT, 0);
  }

  @Override
  public boolean sendGmcp(String name, @Nullable Value data) {
    if (!Gmcp.isName(name)) {
      throw new ColdError(
          ErrorCode.RANGE, "a GMCP name is letters, digits and dots, such as \"Char.Vitals\"");
    }
    if (!handover.client().gmcp()) {
      return false;
    }
    String json = data == null ? "" : GmcpJson.write(data, table.names());
    signal(new Gmcp(name, json), name.length() + json.length());
    return true;
  }

  @Override
  public void loginExpected() {
    login.expect();
  }

  @Override
  public void loginFailed() {
    if (!login.fail()) {
      dismiss(ConnectionLimiter.LOCKED_OUT);
    }
  }

  @Override
  public void loginSucceeded(String name) {
    login.succeed(name);
  }

  /** Null unless an object holds the connection. */
  @Nullable ConnectionInfo info(long now) {
    if (holder == null || state == State.ENDED) {
      return null;
    }
    return new ConnectionInfo(
        holder.id(),
        login.name(),
        peer.host(),
        peer.protocol(),
        peer.tls(),
        Duration.ofNanos(now - started),
        Duration.ofNanos(now - lastInput));
  }
}
