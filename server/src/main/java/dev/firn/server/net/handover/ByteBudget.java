package dev.firn.server.net.handover;

import java.util.concurrent.atomic.AtomicLong;

/** Memory that all connections share, since a limit for each says little about thousands. */
public final class ByteBudget {
  private final long limit;
  private final AtomicLong used = new AtomicLong();

  public ByteBudget(long limit) {
    this.limit = limit;
  }

  /** Counts bytes taken, or, if negative, given back. It never refuses: ask first. */
  public void add(long bytes) {
    used.addAndGet(bytes);
  }

  public long used() {
    return used.get();
  }

  /** Whether enough is taken that those who hold much should take no more. */
  public boolean isScarce() {
    return used.get() > limit / 8;
  }

  /** Whether so much is taken that only what was asked for should take more. */
  public boolean isNearlySpent() {
    return used.get() > limit - limit / 4;
  }

  public boolean isSpent() {
    return used.get() > limit;
  }
}
