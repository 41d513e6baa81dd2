package dev.firn.db.object;

/** Which methods a search may find. */
public enum Lookup {
  /** Those without frob access: an ordinary call. */
  PLAIN,
  /** Those with frob access. */
  FROB,
  /** A call through a frob: one with frob access if there is any, and failing that another. */
  FROB_RETRY,
  /** Any at all. */
  ANY;

  boolean admits(Method method) {
    return this == ANY || (this == PLAIN) != (method.access() == Access.FROB);
  }
}
