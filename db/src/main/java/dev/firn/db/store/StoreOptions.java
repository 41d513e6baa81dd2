package dev.firn.db.store;

/**
 * How to run a stored world.
 *
 * @param cacheBytes roughly how much memory the cached objects may take
 */
public record StoreOptions(long cacheBytes) {
  /** A quarter of the heap. */
  public static final StoreOptions DEFAULT = new StoreOptions(Runtime.getRuntime().maxMemory() / 4);
}
