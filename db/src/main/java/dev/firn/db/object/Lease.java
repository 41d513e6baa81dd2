package dev.firn.db.object;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A writer's right to its world, which a store on a network can take away. Any thread may ask. */
public interface Lease {
  /** Lasts as long as the process does. */
  Lease PERMANENT =
      new Lease() {
        @Override
        public CompletableFuture<Void> whenCertain() {
          return CompletableFuture.completedFuture(null);
        }

        @Override
        public void whenLost(Consumer<StoreException> action) {}
      };

  /** Completes at a moment when no other server can have the world, or fails once it is lost. */
  CompletableFuture<Void> whenCertain();

  /** Calls {@code action}, on any thread, if the world is taken over or stays out of reach. */
  void whenLost(Consumer<StoreException> action);

  /** For how long in all the world's thread has waited for a store that was out of reach. */
  default long stalledNanos() {
    return 0;
  }

  /** Whether the store is in reach, and no other server can have the world. */
  default boolean isCertain() {
    return true;
  }
}
