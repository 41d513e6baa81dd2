package dev.firn.lang.compile;

import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.CompileError;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.MethodSyntax;
import dev.firn.lang.syntax.MethodSyntax.Declaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The program under construction: its instructions, registers, constants, labels and errors. */
final class Emitter {
  /** A place in the code, which jumps can name before it is known. */
  static final class Label {
    private int pc = -1;
  }

  private record Jump(Instruction from, Label to) {}

  private final MethodSyntax syntax;
  private final List<Instruction> code = new ArrayList<>();
  private final List<Value> constants = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();
  private final List<CompileError> errors = new ArrayList<>();
  private final Map<String, Integer> locals = new HashMap<>();
  private final int localCount;
  private int nextRegister;
  private int registerCount;
  private int pendingTicks;
  private int lastLabelled = -1;
  private int line = 1;
  private int handlerDepth;
  private @Nullable Scope scope;

  Emitter(MethodSyntax syntax) {
    this.syntax = syntax;
    // Genesis lets a name be declared twice: the last parameter wins, and any beats a variable.
    for (Declaration declaration : syntax.locals()) {
      int register = nextRegister++;
      if (register < syntax.params().size()) {
        locals.put(declaration.name(), register);
      } else {
        locals.putIfAbsent(declaration.name(), register);
      }
    }
    localCount = nextRegister;
    registerCount = localCount;
  }

  /** The register of a parameter or variable, or null if the name is an object variable's. */
  @Nullable Integer local(String name) {
    return locals.get(name);
  }

  boolean isLocal(int operand) {
    return operand >= 0 && operand < localCount;
  }

  int temporary() {
    registerCount = Math.max(registerCount, nextRegister + 1);
    return nextRegister++;
  }

  /** A mark for {@link #release}. */
  int mark() {
    return nextRegister;
  }

  /** Frees the temporaries taken since the mark. */
  void release(int mark) {
    nextRegister = mark;
  }

  int constant(Value value) {
    constants.add(value);
    return ~(constants.size() - 1);
  }

  Value constantAt(int operand) {
    return constants.get(~operand);
  }

  /** Charges ticks to the next instruction. */
  void tick(int ticks) {
    pendingTicks += ticks;
  }

  /** Sets the source line of the instructions that follow. */
  void line(int number) {
    line = number;
  }

  Instruction emit(Op op, int... operands) {
    Instruction instruction = new Instruction(op, operands, line);
    instruction.ticks = pendingTicks;
    instruction.scope = scope;
    instruction.handlerDepth = handlerDepth;
    pendingTicks = 0;
    code.add(instruction);
    return instruction;
  }

  Instruction emitInto(int destination, Op op, int... operands) {
    Instruction instruction = emit(op, operands);
    instruction.destination = destination;
    return instruction;
  }

  /** Emits an operation whose operands use the temporaries since the mark, and frees those. */
  Instruction compute(int mark, Op op, int... operands) {
    release(mark);
    return emitInto(temporary(), op, operands);
  }

  void move(int destination, int source) {
    if (destination != source) {
      emitInto(destination, Op.MOVE, source);
    }
  }

  /** Moves a value that is not needed in its source again, by redirecting what computed it. */
  void moveLastUse(int destination, int source) {
    int last = code.size() - 1;
    boolean isTemporary = source >= localCount;
    if (isTemporary && lastLabelled <= last && code.get(last).destination == source) {
      code.get(last).destination = destination;
    } else {
      move(destination, source);
    }
  }

  void jump(Op op, Label to, int... operands) {
    jumps.add(new Jump(emit(op, operands), to));
  }

  void place(Label label) {
    label.pc = join();
  }

  /** Starts an instruction that more than one path leads to; ticks owed are the last path's. */
  private int join() {
    if (pendingTicks > 0) {
      emit(Op.TICK);
    }
    lastLabelled = code.size();
    return code.size();
  }

  /** Emits the head of a loop that {@code end} follows, and returns the label of that head. */
  Label loop(Label end) {
    Label head = new Label();
    place(head);
    jump(Op.LOOP, end);
    return head;
  }

  Scope enter(Scope.Kind kind, List<ErrorCode> codes) {
    Scope entered = new Scope(kind, codes, scope);
    scope = entered;
    return entered;
  }

  void leave(Scope left) {
    scope = left.outer();
  }

  /** Makes the next instruction the one that the scope's errors lead to. */
  void placeTarget(Scope caught) {
    caught.target = join();
  }

  void nestHandlers(int change) {
    handlerDepth += change;
  }

  void error(Construct refused, String message) {
    errors.add(new CompileError(refused.line(), message, refused));
  }

  Program finish() throws CompileException {
    if (!errors.isEmpty()) {
      throw new CompileException(errors);
    }
    for (Jump jump : jumps) {
      jump.from.target = jump.to.pc;
    }
    return new Program(
        syntax, code.toArray(new Instruction[0]), constants.toArray(new Value[0]), registerCount);
  }
}
