package dev.firn.lang.jit;

import dev.firn.lang.run.Routine;

/** What the writers of the different instructions share while one method is translated. */
record Translation(Routine routine, Assembler asm, Locals locals, Exits exits) {}
