package dev.firn.lang.run;

import org.jspecify.annotations.Nullable;

/** What compiles hot methods. */
public interface SecondTier {
  /** Stands for the start of a method, as opposed to the head of a loop that may stand there. */
  int START = -1;

  /**
   * Compiles a routine to be entered at {@link #START} or at the head of a loop.
   *
   * @return null if the method is too large for the JVM
   */
  @Nullable CompiledCode compile(Routine routine, int entry);
}
