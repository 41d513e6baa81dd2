package dev.firn.server.net.world.connection;

import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.handover.OutputQueue;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the promise that what a player has seen is on disk: all output waits here for a commit that
 * covers the slices that wrote it. It belongs to the world thread.
 */
final class UncommittedOutput {
  private final WorldThread loop;
  private final List<OutputQueue> filling = new ArrayList<>();

  UncommittedOutput(WorldThread loop) {
    this.loop = loop;
  }

  /** Notes a connection that has begun a batch. Whatever task wrote it, a seal will follow. */
  void hold(OutputQueue output) {
    if (filling.isEmpty()) {
      loop.execute(this::seal);
    }
    filling.add(output);
  }

  /** Between slices: ties all output so far to all changes so far. */
  void seal() {
    if (filling.isEmpty()) {
      return;
    }
    List<OutputQueue.Batch> batches = new ArrayList<>(filling.size());
    for (OutputQueue output : filling) {
      batches.add(output.seal());
    }
    filling.clear();
    loop.afterCommit(() -> batches.forEach(OutputQueue.Batch::release));
  }
}
