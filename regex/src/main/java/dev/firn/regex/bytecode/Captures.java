package dev.firn.regex.bytecode;

import dev.firn.regex.bytecode.Operation.Slots;
import java.util.Arrays;

/**
 * The locals that hold the groups. Nothing undoes a save; instead each choice, as it begins and as
 * it leaves a branch, resets the groups inside it to what they were when the round began.
 */
final class Captures {
  private static final int UNSET = -1;

  private final CodeBuffer code;
  private final int[] locals;

  /** For each slot, the local that it is reset from. */
  private final int[] earlier;

  Captures(CodeBuffer code, int groups) {
    this.code = code;
    locals = new int[2 * groups + 2];
    earlier = new int[locals.length];
    Arrays.fill(earlier, UNSET);
    for (int slot = 2; slot < locals.length; slot++) {
      locals[slot] = code.newLocal();
    }
    reset(new Slots(2, locals.length));
  }

  private Captures(Captures outer) {
    code = outer.code;
    locals = outer.locals;
    earlier = outer.earlier.clone();
  }

  int slotCount() {
    return locals.length;
  }

  int local(int slot) {
    return locals[slot];
  }

  /** Copies some slots, and gives captures that reset those to the copies. */
  Captures copy(Slots slots) {
    Captures copies = new Captures(this);
    for (int slot = slots.from(); slot < slots.to(); slot++) {
      copies.earlier[slot] = code.newLocal();
      code.load(locals[slot]).store(copies.earlier[slot]);
    }
    return copies;
  }

  void reset(Slots slots) {
    for (int slot = slots.from(); slot < slots.to(); slot++) {
      if (earlier[slot] == UNSET) {
        code.push(-1);
      } else {
        code.load(earlier[slot]);
      }
      code.store(locals[slot]);
    }
  }
}
