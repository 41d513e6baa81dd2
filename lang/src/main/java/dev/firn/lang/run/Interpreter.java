package dev.firn.lang.run;

import static dev.firn.lang.run.CallStack.ABRUPT;
import static dev.firn.lang.run.CompiledCode.HANDED_BACK;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import dev.firn.lang.compile.Program;

/** The first tier: runs a frame's instructions on its registers in the heap. */
final class Interpreter {
  private Interpreter() {}

  /** Goes on in a frame whose current instruction, a call, has ended with the given result. */
  static Value resume(Frame frame, Value result) {
    if (result != ABRUPT) {
      int destination = frame.routine.program.instruction(frame.pc++).destination();
      if (destination != Instruction.NONE) {
        frame.registers[destination] = result;
      }
    }
    return run(frame);
  }

  /** Runs a frame from its current instruction, or from the handler of the error raised there. */
  static Value run(Frame frame) {
    while (true) {
      if (frame.isFaulty()) {
        int handler = frame.recover();
        if (handler < 0) {
          return ABRUPT;
        }
        frame.pc = handler;
      }
      try {
        Value result = execute(frame);
        if (result != HANDED_BACK) {
          return result;
        }
      } catch (ColdError e) {
        frame.raise(e);
      }
    }
  }

  /** Runs until the method ends or waits, or gives {@code HANDED_BACK} to be run again. */
  private static Value execute(Frame frame) {
    Routine routine = frame.routine;
    Program program = routine.program;
    Value[] registers = frame.registers;
    int pc = frame.pc;
    // Compiled code that refused the registers at a loop's head must not be given them again.
    int refused = pc;
    while (true) {
      Instruction instruction = program.instruction(pc);
      int ticks = frame.ticks - instruction.ticks();
      frame.at(pc, ticks);
      routine.profile.reach(pc);
      int count = instruction.operandCount();
      Value a = count > 0 ? operand(program, registers, instruction.operand(0)) : Int.ZERO;
      Value result = a;
      int next = pc + 1;
      switch (instruction.op()) {
        case TICK, MOVE -> {}
        case JUMP -> next = instruction.target();
        case JUMP_IF -> next = a.isTrue() ? instruction.target() : next;
        case JUMP_UNLESS -> next = a.isTrue() ? next : instruction.target();
        case JUMP_IF_FRESH -> next = ticks > Frame.LOW_TICKS ? instruction.target() : next;
        case RETURN -> {
          return frame.leave(a, ticks);
        }
        case LOOP -> {
          CompiledCode compiled = ((LoopSite) routine.site(pc)).round(registers);
          frame.stack.alarm.check(frame);
          if (ticks <= 0) {
            result = frame.outOfTicks();
          } else if (compiled != null && pc != refused) {
            return compiled.enter(frame, registers);
          }
          refused = -1;
        }
        case THIS -> result = frame.self.ref();
        case CAUGHT -> result = frame.caught();
        case OBJECT -> result = ((NameSite) routine.site(pc)).get(frame);
        case GET_VAR -> result = ((VariableSite) routine.site(pc)).get(frame);
        case SET_VAR -> ((VariableSite) routine.site(pc)).set(frame, a);
        case LIST -> result = Containers.list(frame, operands(frame, instruction, 0));
        case DICT_VALUES ->
            result = Containers.dictionary(frame, a, operands(frame, instruction, 1));
        case FUNCTION ->
            result =
                ((BoundFunction) routine.site(pc)).call(frame, operands(frame, instruction, 0));
        case CALL, CALL_COMPUTED, CALL_SELF, PASS -> result = call(frame, instruction, a);
        default -> {
          Value b = count > 1 ? operand(program, registers, instruction.operand(1)) : a;
          routine.profile.operands(pc, a, b);
          result = operate(frame, instruction, a, b);
        }
      }
      if (result == ABRUPT) {
        return frame.isFaulty() ? HANDED_BACK : ABRUPT;
      }
      if (instruction.destination() != Instruction.NONE) {
        registers[instruction.destination()] = result;
      }
      pc = next;
    }
  }

  private static Value operand(Program program, Value[] registers, int operand) {
    return operand >= 0 ? registers[operand] : program.constant(operand);
  }

  private static Value operand(Frame frame, Instruction instruction, int index) {
    return operand(frame.routine.program, frame.registers, instruction.operand(index));
  }

  private static Value[] operands(Frame frame, Instruction instruction, int first) {
    if (instruction.isSpread()) {
      return ((ListValue) operand(frame, instruction, first)).toArray();
    }
    int count = instruction.operandCount() - first;
    Value[] values = count == 0 ? Frame.NO_VALUES : new Value[count];
    for (int i = 0; i < count; i++) {
      values[i] = operand(frame, instruction, first + i);
    }
    return values;
  }

  private static Value call(Frame frame, Instruction instruction, Value receiver) {
    CallSite site = (CallSite) frame.routine.site(frame.pc);
    Op op = instruction.op();
    Value[] arguments = operands(frame, instruction, op.leadingOperands());
    if (op == Op.CALL || op == Op.CALL_COMPUTED) {
      frame.routine.profile.receiver(frame.pc, receiver);
      Value name = op == Op.CALL ? instruction.name() : operand(frame, instruction, 1);
      return site.call(frame, receiver, name, arguments);
    }
    Frame callee = op == Op.PASS ? site.openPass(frame) : site.openSelf(frame, instruction.name());
    return callee.code.callAll(callee, arguments);
  }

  private static Value operate(Frame f, Instruction instruction, Value a, Value b) {
    return switch (instruction.op()) {
      case ADD -> Operators.add(f, a, b);
      case SUBTRACT -> Operators.subtract(f, a, b);
      case MULTIPLY -> Operators.multiply(f, a, b);
      case DIVIDE -> Operators.divide(f, a, b);
      case MODULO -> Operators.modulo(f, a, b);
      case SCALE -> Operators.scale(f, a, b);
      case STEP -> Operators.step(f, a, b);
      case NEGATE -> Operators.negate(f, a);
      case NOT -> Int.of(!a.isTrue());
      case EQUAL -> Int.of(Operators.equal(f, a, b));
      case NOT_EQUAL -> Int.of(!Operators.equal(f, a, b));
      case LESS -> Int.of(Operators.compare(f, a, b) < 0);
      case LESS_OR_EQUAL -> Int.of(Operators.compare(f, a, b) <= 0);
      case GREATER -> Int.of(Operators.compare(f, a, b) > 0);
      case GREATER_OR_EQUAL -> Int.of(Operators.compare(f, a, b) >= 0);
      case IN_RANGE -> Int.of(Operators.inRange(f, a, b, operand(f, instruction, 2)));
      case BOUND -> Int.of(Operators.bound(f, a));
      case IN -> Int.of(Containers.position(f, a, b));
      case INDEX -> Containers.index(f, a, b);
      case DOMAIN_SIZE -> Int.of(Containers.domainSize(f, a));
      case ELEMENT -> Containers.element(f, a, ((Int) b).value());
      case SCATTER_SIZE -> Int.of(Containers.scatterSize(f, a));
      case SCATTER_ELEMENT -> Containers.scatterElement(f, a, ((Int) b).value());
      case SCATTER_REST -> Containers.scatterRest(f, a, ((Int) b).value());
      case APPEND -> Containers.append(f, a, b);
      case SPLICE -> Containers.splice(f, a, b);
      case DICT -> Containers.dictionary(f, a);
      case ADD_PAIR -> Containers.addPair(f, a, b);
      case BUFFER -> Containers.buffer(f, a);
      case FROB -> Containers.frob(f, a, b);
      case HANDLED_FROB -> Containers.handledFrob(f, a, b, operand(f, instruction, 2));
      default -> throw new IllegalArgumentException(instruction.op() + " is no operator");
    };
  }
}
