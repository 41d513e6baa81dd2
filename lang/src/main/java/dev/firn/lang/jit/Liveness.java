package dev.firn.lang.jit;

import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Program;
import dev.firn.lang.compile.Scope;
import java.util.BitSet;

/** Which registers may still be read at each instruction. Only those are converted or saved. */
final class Liveness {
  private final Program program;
  private final BitSet[] before;

  Liveness(Program program) {
    this.program = program;
    this.before = new BitSet[program.size()];
    for (int pc = 0; pc < before.length; pc++) {
      before[pc] = new BitSet();
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = before.length - 1; pc >= 0; pc--) {
        BitSet live = across(pc);
        Instruction instruction = program.instruction(pc);
        for (int i = 0; i < instruction.operandCount(); i++) {
          if (instruction.operand(i) >= 0) {
            live.set(instruction.operand(i));
          }
        }
        changed |= !live.equals(before[pc]);
        before[pc] = live;
      }
    }
  }

  BitSet before(int pc) {
    return before[pc];
  }

  /** The registers whose values from before an instruction are wanted after it, however it ends. */
  BitSet across(int pc) {
    Instruction instruction = program.instruction(pc);
    BitSet live = new BitSet();
    if (instruction.op().fallsThrough()) {
      live.or(before[pc + 1]);
    }
    if (instruction.op().jumps()) {
      live.or(before[instruction.target()]);
    }
    if (instruction.destination() != Instruction.NONE) {
      live.clear(instruction.destination());
    }
    live.or(inHandlers(pc));
    return live;
  }

  /** The registers that are wanted if an instruction fails. */
  BitSet inHandlers(int pc) {
    BitSet live = new BitSet();
    for (Scope scope = program.instruction(pc).scope(); scope != null; scope = scope.outer()) {
      if (scope.kind() != Scope.Kind.PROPAGATE) {
        live.or(before[scope.target()]);
      }
    }
    return live;
  }
}
