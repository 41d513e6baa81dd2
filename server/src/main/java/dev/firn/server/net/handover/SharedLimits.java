package dev.firn.server.net.handover;

import dev.firn.server.settings.NetworkLimits;
import java.util.concurrent.Semaphore;

/**
 * What all the connections of one world draw on, from any thread.
 *
 * @param compressors a permit for each connection that may compress its output
 */
public record SharedLimits(
    NetworkLimits settings,
    ConnectionLimiter limiter,
    ByteBudget inputBudget,
    ByteBudget outputBudget,
    Semaphore compressors) {
  public SharedLimits(NetworkLimits settings) {
    this(
        settings,
        new ConnectionLimiter(settings, System::nanoTime),
        new ByteBudget(settings.totalInputBytes()),
        new ByteBudget(settings.totalOutputBytes()),
        new Semaphore(settings.compressedConnections()));
  }
}
