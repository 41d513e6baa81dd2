package dev.firn.server.loop;

import dev.firn.lang.task.Engine;
import java.util.concurrent.Executor;

/** The one thread that runs a world, as the rest of the server sees it. */
public interface WorldThread extends Executor {
  /**
   * Queues work for the world thread, first in, first out, from any thread. A commit may fall
   * between any two pieces of work and never inside one. Work queued after the loop has stopped is
   * dropped.
   */
  @Override
  void execute(Runnable work);

  /**
   * Runs {@code release} once every change so far, the running slice's included, is durable, and
   * never if the write fails. Call it on the world thread. Releases run in order, on any thread,
   * and must not block.
   */
  void afterCommit(Runnable release);

  /** The world's engine, which only the world thread may use. */
  Engine engine();
}
