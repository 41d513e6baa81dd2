package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Parsed;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** Keeps a pattern's automata between searches; large ones only while memory is plentiful. */
public final class AutomataCache {
  private final Parsed pattern;
  private final Tuning tuning;
  private @Nullable Automata held;
  private @Nullable SoftReference<Automata> spare;

  public AutomataCache(Parsed pattern, Tuning tuning) {
    this.pattern = pattern;
    this.tuning = tuning;
  }

  public Automata get(Subject subject) {
    if (held == null) {
      Automata kept = spare == null ? null : spare.get();
      held = kept != null ? kept : new Automata(pattern, tuning, subject);
    }
    return held;
  }

  /** To be called after each search. */
  public void trim() {
    if (held != null && held.isLarge()) {
      spare = held.isCrowded() ? null : new SoftReference<>(held);
      held = null;
    }
  }
}
