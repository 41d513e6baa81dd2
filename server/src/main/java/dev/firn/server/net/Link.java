package dev.firn.server.net;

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
import dev.firn.server.net.client.ClientInfo;
import dev.firn.server.net.client.Gmcp;
import dev.firn.server.net.client.Signal;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection as the world thread sees it: it calls {@code connect}, {@code parse} and {@code
 * disconnect} on the object that holds it, one call a turn.
 */
final class Link implements Connection {
  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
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

  private final Switchboard switchboard;
  private final Channel channel;
  private final Peer peer;
  private final Consumer<Link> introduce;
  private final Turns.Seat seat;
  private final Wire wire;
  private final Output output;
  private final Login login;
  private final ClientView client;
  private final long number;
  private final long started = System.nanoTime();
  private State state = State.NEW;
  private @Nullable ColdObject holder;
  private InetSocketAddress replyTo;
  private long lastInput = started;
  private boolean awaiting;
  private boolean dropped;

  /** {@code introduce} runs as the first turn, once {@link #wire} is in the channel's pipeline. */
  Link(Switchboard switchboard, Channel channel, Peer peer, Consumer<Link> introduce) {
    this.switchboard = switchboard;
    this.channel = channel;
    this.peer = peer;
    this.introduce = introduce;
    NetworkLimits limits = switchboard.limits();
    ClientInfo known = peer.protocol() == Protocol.WEB ? ClientInfo.BROWSER : ClientInfo.UNKNOWN;
    seat = switchboard.turns().seat(this::takeTurn);
    wire = new Wire(channel, known, limits.inputBytes(), switchboard.inputBudget(), seat::wake);
    output =
        new Output(
            channel,
            switchboard.outbox(),
            switchboard.outputBudget(),
            limits.outputBytes() / 2,
            seat::wake);
    login = new Login(switchboard, peer.address().getAddress());
    client = new ClientView(peer);
    number = switchboard.nextNumber();
    replyTo = peer.address();
  }

  Wire wire() {
    return wire;
  }

  Peer peer() {
    return peer;
  }

  private void takeTurn() {
    if (state == State.NEW) {
      open();
    } else if (state == State.CLOSING || (state == State.OPEN && isOrphan())) {
      end();
    } else if (state == State.OPEN && !awaiting && !output.isBackedUp()) {
      // A client that does not read its answers is not heard either, until it does.
      deliver(wire.poll());
    }
  }

  /** The first turn, unless the world has called for it sooner. */
  void open() {
    state = State.OPEN;
    switchboard.add(this);
    introduce.accept(this);
    seat.wake();
  }

  void callConnect(Value... arguments) {
    call(CONNECT, arguments);
  }

  private void deliver(@Nullable Object input) {
    if (input == null) {
      return;
    }
    if (input == Wire.END) {
      end();
    } else if (login.isLockedOut()) {
      dismiss(Gate.LOCKED_OUT);
    } else if (input instanceof Gmcp gmcp) {
      Value data = Json.read(gmcp.json(), switchboard.valueLimits());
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
    switchboard.countCommand();
    call(PARSE, Buffer.of(bytes));
  }

  /** What was typed ahead waits while the task awaits a password hash, as it would in Genesis. */
  private void call(Symbol method, Value... arguments) {
    Task task = holder == null ? null : switchboard.call(holder, method, arguments);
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
    if (wire.hasInput() || isOrphan()) {
      seat.wake();
    }
  }

  private boolean isOrphan() {
    return holder != null && holder.isDestroyed();
  }

  private void end() {
    state = State.ENDED;
    wire.discardInput();
    output.close();
    login.end();
    switchboard.remove(this, holder);
    channel.closeFuture().addListener(closed -> switchboard.forget(this));
    if (holder != null) {
      switchboard.call(holder, DISCONNECT);
    }
  }

  /** Closes the connection if its object is gone, or if it has sat too long without logging in. */
  void sweep(long now) {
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

  /** What the client has yet to read, or 0 once it has been dropped for that. */
  long backlog() {
    return dropped ? 0 : output.unsent();
  }

  /** Closes the socket at once: a goodbye would only queue behind all that is unread. */
  void drop() {
    LOG.warn("Disconnecting {}, with {} bytes of output unread", peer.host(), output.unsent());
    dropped = true;
    LingeringClose.abort(channel);
    close();
  }

  /** From any thread: a line that does not wait for a commit, for when there will be none. */
  @SuppressWarnings("FutureReturnValueIgnored") // The socket is about to be closed anyway.
  void tellNow(String line) {
    if (peer.protocol().isForPlayers()) {
      channel.writeAndFlush(Unpooled.copiedBuffer(line + "\r\n", UTF_8));
    }
  }

  private boolean hasRoom() {
    if (backlog() > switchboard.limits().outputBytes()) {
      drop();
    }
    switchboard.shedOutput();
    return !dropped;
  }

  @Override
  public void write(byte[] bytes) {
    if (!hasRoom()) {
      return;
    }
    if (peer.protocol() != Protocol.UDP) {
      output.write(bytes);
    } else if (!replyTo.equals(channel.localAddress())) {
      output.send(new DatagramPacket(Unpooled.wrappedBuffer(bytes), replyTo), bytes.length);
    }
  }

  private void signal(Object message, int bytes) {
    if (peer.protocol().isForPlayers() && hasRoom()) {
      output.send(message, bytes);
    }
  }

  @Override
  public void close() {
    if (state == State.OPEN) {
      state = State.CLOSING;
      seat.wake();
    }
  }

  @Override
  public void reassign(ColdObject object) {
    switchboard.assign(this, holder, object);
    holder = object;
  }

  @Override
  public ListValue state() {
    return ListValue.of(
        Int.of(wire.hasInput()),
        Int.of(output.unsent() > 0),
        Int.of(state != State.OPEN),
        Int.of(number));
  }

  @Override
  public Dict clientInfo() {
    return client.of(wire.client());
  }

  @Override
  public void hideInput(boolean hide) {
    signal(hide ? Signal.HIDE_INPUT : Signal.SHOW_INPUT, 0);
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
    if (!wire.client().gmcp()) {
      return false;
    }
    String json = data == null ? "" : Json.write(data, switchboard.names());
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
      dismiss(Gate.LOCKED_OUT);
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
