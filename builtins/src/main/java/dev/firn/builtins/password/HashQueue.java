package dev.firn.builtins.password;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One world's passwords that wait to be hashed. Those who ask take turns, one hash each, so a login
 * waits for one hash of a programmer's loop and not for all of them. A few workers do the hashing,
 * each in the same memory for as long as a burst lasts.
 */
final class HashQueue {
  /** A waiting password takes one place, and another for each whole kibibyte of its length. */
  static final int PLACES_EACH = 1_000;

  static final int PLACES = 20_000;
  private static final int BYTES_A_PLACE = 1024;

  /** Some hashing, and what comes of it. */
  interface Work {
    Value doWith(Argon2Hash hasher);
  }

  private record Job(Object asker, int places, Work work, CompletableFuture<Value> result) {}

  /** By asker, whose turns come in this order. */
  private final Map<Object, Set<Job>> waiting = new LinkedHashMap<>();

  private final Map<Object, Integer> placesByAsker = new HashMap<>();
  private final Executor threads;
  private int idleWorkers;
  private int places;

  HashQueue() {
    this(Runtime.getRuntime().availableProcessors() > 2 ? 2 : 1, HashQueue::startThread);
  }

  HashQueue(int workers, Executor threads) {
    this.idleWorkers = workers;
    this.threads = threads;
  }

  private static void startThread(Runnable work) {
    Thread thread = new Thread(work, "firn-password");
    thread.setDaemon(true);
    thread.start();
  }

  /** Queues some hashing, or throws {@code ~limit}. Cancelling the result frees its places. */
  synchronized CompletableFuture<Value> submit(Object asker, int bytes, Work work) {
    Job job = new Job(asker, 1 + bytes / BYTES_A_PLACE, work, new CompletableFuture<>());
    int own = placesByAsker.getOrDefault(asker, 0) + job.places();
    // However full others have made the queue, it has room for one ordinary password from anyone.
    if (own > 1 && (places + job.places() > PLACES || (own > PLACES_EACH && own > job.places()))) {
      throw new ColdError(ErrorCode.LIMIT, "Too many passwords already wait to be hashed.");
    }
    places += job.places();
    placesByAsker.put(asker, own);
    waiting.computeIfAbsent(asker, unused -> new LinkedHashSet<>()).add(job);
    job.result()
        .exceptionally(
            cancelled -> {
              withdraw(job);
              return null;
            });
    if (idleWorkers > 0) {
      threads.execute(this::work);
      idleWorkers--;
    }
    return job.result();
  }

  private synchronized void withdraw(Job job) {
    Set<Job> jobs = waiting.get(job.asker());
    if (jobs != null && jobs.remove(job)) {
      places -= job.places();
      placesByAsker.merge(job.asker(), -job.places(), Integer::sum);
      if (jobs.isEmpty()) {
        waiting.remove(job.asker());
        placesByAsker.remove(job.asker());
      }
    }
  }

  private void work() {
    Argon2Hash hasher = new Argon2Hash();
    for (Job job = next(); job != null; job = next()) {
      try {
        job.result().complete(job.work().doWith(hasher));
      } catch (RuntimeException | OutOfMemoryError e) {
        job.result().completeExceptionally(e);
      }
    }
  }

  private synchronized @Nullable Job next() {
    if (waiting.isEmpty()) {
      idleWorkers++;
      return null;
    }
    Set<Job> jobs = waiting.values().iterator().next();
    Job job = jobs.iterator().next();
    waiting.remove(job.asker());
    waiting.put(job.asker(), jobs);
    withdraw(job);
    return job;
  }
}
