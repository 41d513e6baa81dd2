package dev.firn.db.value;

import org.jspecify.annotations.Nullable;

/** Gives objects their {@code $names} when values are printed. */
public interface Names {
  /** Shows every object by number. */
  Names NONE = id -> null;

  @Nullable Symbol nameOf(long id);
}
