package dev.firn.server.world;

import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Makes the server's helper threads. */
final class HelperThreads {
  private HelperThreads() {}

  /** One daemon thread, started when it is first needed. */
  static ScheduledThreadPoolExecutor named(String name) {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, name);
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }
}
