package dev.firn.server.clients;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Waits for what another program shows. */
final class Patience {
  private static final Duration LIMIT = Duration.ofSeconds(90);
  private static final Duration PAUSE = Duration.ofMillis(50);

  private Patience() {}

  /** Looks until the view passes the test, and returns it. */
  static String until(Supplier<String> view, Predicate<String> test) {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    String seen = view.get();
    while (!test.test(seen)) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("Waited in vain, and last saw:\n" + seen);
      }
      LockSupport.parkNanos(PAUSE.toNanos());
      seen = view.get();
    }
    return seen;
  }
}
