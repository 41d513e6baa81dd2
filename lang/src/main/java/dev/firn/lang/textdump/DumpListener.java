package dev.firn.lang.textdump;

import dev.firn.lang.task.Traceback;

/** Hears what happens while a dump loads. */
@FunctionalInterface
public interface DumpListener {
  /** An {@code eval} block ended in an uncaught error. Loading goes on unless this throws. */
  void evalFailed(Location where, Traceback failure);

  /** Something in the dump was left out or guessed at. */
  default void warning(Location where, String message) {}

  /** Loading has got this far. Told only when the figure changes. */
  default void progress(int percent) {}

  /** Asked after each {@code eval} block: true, as after {@code shutdown()}, ends the loading. */
  default boolean wantsToStop() {
    return false;
  }
}
