package dev.firn.lang.run;

import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The head of a loop: how hot it is, what its registers have held, and the code that starts there.
 */
public final class LoopSite {
  private final Routine routine;
  private final int pc;
  private final byte[] kinds;
  private long rounds;
  private @Nullable CompiledCode code;

  LoopSite(Routine routine, int pc) {
    this.routine = routine;
    this.pc = pc;
    this.kinds = new byte[routine.program.registerCount()];
  }

  /** The set of {@link Profile} kinds that a register has held here. */
  public int kinds(int register) {
    return kinds[register];
  }

  /** Notes a round, and gives the code to go on in if the loop is hot. */
  @Nullable CompiledCode round(Value[] registers) {
    for (int i = 0; i < kinds.length; i++) {
      Value value = registers[i];
      if (value != null) {
        int kind = Profile.kind(value);
        kinds[i] = (byte) (kinds[i] | kind);
      }
    }
    if (rounds++ == routine.linker.tiering.rounds()) {
      code = routine.linker.secondTier.compile(routine, pc);
    }
    return code;
  }

  void discard(CompiledCode stale) {
    if (code == stale) {
      code = null;
      long threshold = routine.linker.tiering.rounds();
      rounds = threshold - threshold / 8;
    }
  }
}
