package dev.firn.db.object;

/** How the database's caches have done since it was opened. Other threads may read stale counts. */
public final class CacheCounters {
  long objectHits;
  long objectLoads;
  long nameHits;
  long nameMisses;
  long methodHits;
  long methodMisses;
  long tablesBuilt;
  long ancestorChecks;

  CacheCounters() {}

  /** Objects that were asked for by number and found in memory. */
  public long objectHits() {
    return objectHits;
  }

  /** Objects that were read from the store. */
  public long objectLoads() {
    return objectLoads;
  }

  public long nameHits() {
    return nameHits;
  }

  public long nameMisses() {
    return nameMisses;
  }

  public long methodHits() {
    return methodHits;
  }

  public long methodMisses() {
    return methodMisses;
  }

  /** How often an object's ancestors were walked to make a method table. */
  public long tablesBuilt() {
    return tablesBuilt;
  }

  public long ancestorChecks() {
    return ancestorChecks;
  }
}
