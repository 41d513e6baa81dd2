package dev.firn.server.net;

import dev.firn.server.loop.WorldThread;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the promise that what a player has seen is on disk: all output waits here for a commit that
 * covers the slices that wrote it. It belongs to the world thread.
 */
final class Outbox {
  private final WorldThread loop;
  private final List<Output> filling = new ArrayList<>();

  Outbox(WorldThread loop) {
    this.loop = loop;
  }

  /** Notes a connection that has begun a batch. Whatever task wrote it, a seal will follow. */
  void hold(Output output) {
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
    List<Output.Batch> batches = new ArrayList<>(filling.size());
    for (Output output : filling) {
      batches.add(output.seal());
    }
    filling.clear();
    loop.afterCommit(() -> batches.forEach(Output.Batch::release));
  }
}
