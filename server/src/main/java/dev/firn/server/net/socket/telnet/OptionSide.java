package dev.firn.server.net.socket.telnet;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The options that one end of a connection performs, negotiated by the Q method of RFC 1143: a
 * message is answered only if it is a request for a change, so no exchange can loop.
 */
final class OptionSide {
  /** Hears what to send and what has been settled. */
  interface Listener {
    /** Send WILL or DO if {@code enable}, or else WONT or DONT. */
    void send(int option, boolean enable);

    void changed(int option, boolean enabled);
  }

  /** A request is in flight in the WANT states; THEN is the opposite request, queued behind it. */
  private enum State {
    NO,
    YES,
    WANT_NO,
    WANT_NO_THEN_YES,
    WANT_YES,
    WANT_YES_THEN_NO
  }

  private final int[] options;
  private final State[] states;
  private final IntPredicate agreeable;
  private final Listener listener;

  /**
   * @param options those that can ever be enabled, in rising order
   * @param agreeable whether to grant the peer's request for one of them just now
   */
  OptionSide(int[] options, IntPredicate agreeable, Listener listener) {
    this.options = options;
    this.states = new State[options.length];
    this.agreeable = agreeable;
    this.listener = listener;
    Arrays.fill(states, State.NO);
  }

  boolean isEnabled(int option) {
    return state(option) == State.YES;
  }

  /** Asks for an option to be on. */
  void enable(int option) {
    switch (state(option)) {
      case NO -> sendAndMove(option, true, State.WANT_YES);
      case WANT_NO -> move(option, State.WANT_NO_THEN_YES);
      case WANT_YES_THEN_NO -> move(option, State.WANT_YES);
      case YES, WANT_YES, WANT_NO_THEN_YES -> {}
    }
  }

  /** Asks for an option to be off. */
  void disable(int option) {
    switch (state(option)) {
      case YES -> sendAndMove(option, false, State.WANT_NO);
      case WANT_YES -> move(option, State.WANT_YES_THEN_NO);
      case WANT_NO_THEN_YES -> move(option, State.WANT_NO);
      case NO, WANT_NO, WANT_YES_THEN_NO -> {}
    }
  }

  /** The peer said WILL or DO. */
  void receivedYes(int option) {
    switch (state(option)) {
      case NO -> {
        if (Arrays.binarySearch(options, option) >= 0 && agreeable.test(option)) {
          sendAndMove(option, true, State.YES);
        } else {
          listener.send(option, false);
        }
      }
      case WANT_NO -> move(option, State.NO);
      case WANT_YES, WANT_NO_THEN_YES -> move(option, State.YES);
      case WANT_YES_THEN_NO -> sendAndMove(option, false, State.WANT_NO);
      case YES -> {}
    }
  }

  /** The peer said WONT or DONT. */
  void receivedNo(int option) {
    switch (state(option)) {
      case YES -> sendAndMove(option, false, State.NO);
      case WANT_NO_THEN_YES -> sendAndMove(option, true, State.WANT_YES);
      case WANT_NO, WANT_YES, WANT_YES_THEN_NO -> move(option, State.NO);
      case NO -> {}
    }
  }

  private State state(int option) {
    int index = Arrays.binarySearch(options, option);
    return index < 0 ? State.NO : states[index];
  }

  private void sendAndMove(int option, boolean enable, State next) {
    listener.send(option, enable);
    move(option, next);
  }

  private void move(int option, State next) {
    boolean was = isEnabled(option);
    states[Arrays.binarySearch(options, option)] = next;
    if (was != (next == State.YES)) {
      listener.changed(option, !was);
    }
  }
}
