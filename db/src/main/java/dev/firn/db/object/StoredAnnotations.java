package dev.firn.db.object;

import java.util.Map;

/** The annotations in a store. Reads see only what is durable. */
public interface StoredAnnotations {
  /** By object and key, those of the objects numbered from one up to, not including, another. */
  Map<Long, Map<String, byte[]>> between(long from, long to);
}
