package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.I2L;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.jit.Exits.Risk;
import dev.firn.lang.run.Containers;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.NameSite;
import dev.firn.lang.run.Operators;
import dev.firn.lang.run.Routine;
import dev.firn.lang.run.VariableSite;

/** Writes operators and variables as calls of the same operations that the interpreter uses. */
final class OperatorWriter {
  private final Assembler asm;
  private final Locals locals;
  private final Exits exits;
  private final Routine routine;

  OperatorWriter(Translation translation) {
    this.asm = translation.asm();
    this.locals = translation.locals();
    this.exits = translation.exits();
    this.routine = translation.routine();
  }

  void write(int pc, Instruction instruction) {
    locals.spend(instruction.ticks());
    switch (instruction.op()) {
      case THIS -> {
        locals.loadFrame();
        asm.invoke(Frame.class, "self");
        asm.invoke(ColdObject.class, "ref");
        locals.store(instruction.destination(), Kind.VALUE);
      }
      case CAUGHT -> {
        locals.loadFrame();
        asm.invoke(Frame.class, "caught");
        locals.store(instruction.destination(), Kind.VALUE);
      }
      case LIST -> {
        locals.loadFrame();
        locals.loadOperands(instruction, 0);
        finish(pc, Risk.THROWS, Containers.class, "list", Frame.class, Value[].class);
      }
      case DICT_VALUES -> {
        locals.loadFrame();
        locals.load(instruction.operand(0), Kind.VALUE);
        locals.loadOperands(instruction, 1);
        finish(
            pc,
            Risk.THROWS,
            Containers.class,
            "dictionary",
            Frame.class,
            Value.class,
            Value[].class);
      }
      case OBJECT -> viaSite(pc, Risk.RAISES, NameSite.class, "get");
      case GET_VAR -> viaSite(pc, Risk.THROWS, VariableSite.class, "get");
      case SET_VAR -> viaSite(pc, Risk.THROWS, VariableSite.class, "set");
      case INDEX -> {
        Kind index = locals.kind(instruction.operand(1)) == Kind.LONG ? Kind.LONG : Kind.VALUE;
        call(pc, Risk.RAISES, Containers.class, "index", index);
      }
      case ELEMENT -> call(pc, Risk.THROWS, Containers.class, "element", Kind.LONG);
      case SCATTER_ELEMENT -> call(pc, Risk.THROWS, Containers.class, "scatterElement", Kind.LONG);
      case SCATTER_REST -> call(pc, Risk.THROWS, Containers.class, "scatterRest", Kind.LONG);
      case ADD -> call(pc, Operators.class, "add");
      case SUBTRACT -> call(pc, Operators.class, "subtract");
      case MULTIPLY -> call(pc, Operators.class, "multiply");
      case DIVIDE -> call(pc, Operators.class, "divide");
      case MODULO -> call(pc, Operators.class, "modulo");
      case SCALE -> call(pc, Operators.class, "scale");
      case STEP -> call(pc, Operators.class, "step");
      case NEGATE -> call(pc, Operators.class, "negate");
      case IN_RANGE -> call(pc, Operators.class, "inRange");
      case BOUND -> bound(pc, instruction);
      case IN -> call(pc, Containers.class, "position");
      case DOMAIN_SIZE -> call(pc, Containers.class, "domainSize");
      case SCATTER_SIZE -> call(pc, Containers.class, "scatterSize");
      case APPEND -> call(pc, Containers.class, "append");
      case SPLICE -> call(pc, Containers.class, "splice");
      case DICT -> call(pc, Containers.class, "dictionary");
      case ADD_PAIR -> call(pc, Containers.class, "addPair");
      case BUFFER -> call(pc, Containers.class, "buffer");
      case FROB -> call(pc, Containers.class, "frob");
      case HANDLED_FROB -> call(pc, Containers.class, "handledFrob");
      default -> throw new IllegalArgumentException(instruction.op() + " is no operator");
    }
  }

  private void bound(int pc, Instruction instruction) {
    if (locals.kind(instruction.operand(0)) == Kind.LONG) {
      locals.load(instruction.operand(0), Kind.LONG);
      locals.store(instruction.destination(), Kind.LONG);
    } else {
      call(pc, Operators.class, "bound");
    }
  }

  private void viaSite(int pc, Risk risk, Class<?> site, String method) {
    asm.constant(routine.site(pc));
    call(pc, risk, site, method, Kind.VALUE);
  }

  private void call(int pc, Class<?> owner, String method) {
    call(pc, Risk.THROWS, owner, method, Kind.VALUE);
  }

  /** Calls a method that takes the frame and then the operands, the second as the given kind. */
  private void call(int pc, Risk risk, Class<?> owner, String method, Kind second) {
    Instruction instruction = routine.program().instruction(pc);
    Class<?>[] parameters = CallWriter.parameters(instruction.operandCount());
    locals.loadFrame();
    for (int i = 0; i < instruction.operandCount(); i++) {
      Kind kind = i == 1 ? second : Kind.VALUE;
      parameters[i + 1] = kind.javaType;
      locals.load(instruction.operand(i), kind);
    }
    finish(pc, risk, owner, method, parameters);
  }

  private void finish(int pc, Risk risk, Class<?> owner, String method, Class<?>... parameters) {
    locals.markPosition(pc);
    exits.attempt(pc, risk, () -> asm.invoke(owner, method, parameters));
    Class<?> result = asm.resultOf(owner, method, parameters);
    if (result == boolean.class) {
      asm.visitInsn(I2L);
    }
    if (result != void.class) {
      int destination = routine.program().instruction(pc).destination();
      locals.store(destination, result == Value.class ? Kind.VALUE : Kind.LONG);
    }
  }
}
