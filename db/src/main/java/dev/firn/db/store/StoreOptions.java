package dev.firn.db.store;

import dev.firn.db.object.Database;
import dev.firn.db.object.Store;

/**
 * How to run a stored world.
 *
 * @param cacheBytes roughly how much memory the cached objects may take
 * @param objectBytes what one object may weigh, with the growth that waits for the next commit
 */
public record StoreOptions(long cacheBytes, long objectBytes) {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** A quarter of the heap for the cache, and an eighth for one object. */
  public static final StoreOptions DEFAULT = new StoreOptions(HEAP / 4);

  public StoreOptions(long cacheBytes) {
    this(cacheBytes, HEAP / 8);
  }

  /** The world in a store, which is closed if that fails. */
  public Database open(Store store) {
    try {
      return Database.on(store, cacheBytes, objectBytes);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }
}
