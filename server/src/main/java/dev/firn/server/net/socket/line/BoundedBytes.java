package dev.firn.server.net.socket.line;

import dev.firn.server.net.handover.ByteBudget;
import java.util.Arrays;

/**
 * A message that is still arriving. Every connection may hold a small one; room beyond that comes
 * from the shared budget and goes back to it when the message is done.
 */
public final class BoundedBytes {
  private static final int FREE = 1024;
  private static final byte[] NONE = {};

  private final int limit;
  private final ByteBudget budget;
  private byte[] bytes = NONE;
  private int length;

  public BoundedBytes(int limit, ByteBudget budget) {
    this.limit = limit;
    this.budget = budget;
  }

  /** Appends a byte, or answers false if there is no room. */
  public boolean add(int b) {
    if (length == bytes.length && !grow()) {
      return false;
    }
    bytes[length++] = (byte) b;
    return true;
  }

  public int length() {
    return length;
  }

  /** The bytes so far, followed by {@code spare} zeros; this is then empty. */
  public byte[] take(int spare) {
    byte[] taken = new byte[length + spare];
    System.arraycopy(bytes, 0, taken, 0, length);
    clear();
    return taken;
  }

  public void clear() {
    length = 0;
    if (bytes.length > FREE) {
      resize(0);
    }
  }

  private boolean grow() {
    if (length == limit || (length >= FREE && budget.isSpent())) {
      return false;
    }
    resize(Math.min(limit, Math.max(64, length * 2)));
    return true;
  }

  private void resize(int capacity) {
    budget.add(Math.max(capacity, FREE) - (long) Math.max(bytes.length, FREE));
    bytes = Arrays.copyOf(bytes, capacity);
  }
}
