package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import dev.firn.lang.function.Adapter;
import dev.firn.lang.function.Caller;
import dev.firn.lang.jit.Exits.Risk;
import dev.firn.lang.run.Alarm;
import dev.firn.lang.run.BoundFunction;
import dev.firn.lang.run.CallSite;
import dev.firn.lang.run.Code;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.NativeCode;
import dev.firn.lang.run.Profile;
import dev.firn.lang.run.Routine;
import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes calls of functions and methods, without an array of arguments where it can. */
final class CallWriter {
  private final Assembler asm;
  private final Locals locals;
  private final Exits exits;
  private final Routine routine;

  CallWriter(Translation translation) {
    this.asm = translation.asm();
    this.locals = translation.locals();
    this.exits = translation.exits();
    this.routine = translation.routine();
  }

  /** The types of a frame and so many values. */
  static Class<?>[] parameters(int values) {
    Class<?>[] types = new Class<?>[1 + values];
    Arrays.fill(types, Value.class);
    types[0] = Frame.class;
    return types;
  }

  void write(int pc, Instruction call) {
    locals.markPosition(pc);
    Kind result = Kind.VALUE;
    if (call.op() == Op.FUNCTION) {
      result = function(pc, call);
    } else {
      method(pc, call);
    }
    locals.store(call.destination(), result);
  }

  private Kind function(int pc, Instruction call) {
    locals.spend(call.ticks());
    Adapter adapter = call.isSpread() ? null : call.function().adapter(call.operandCount());
    if (adapter != null && !adapter.usesTask()) {
      Kind result = adapter.givesInteger() ? Kind.LONG : Kind.VALUE;
      exits.attempt(pc, Risk.THROWS, () -> direct(pc, call, adapter, result));
      return result;
    }
    locals.writePositionToFrame();
    exits.attempt(
        pc,
        Risk.WAITS,
        () -> {
          if (adapter == null) {
            asm.constant(routine.site(pc));
            locals.loadFrame();
            loadArray(call, 0);
            asm.invoke(BoundFunction.class, "call", Frame.class, Value[].class);
          } else {
            locals.loadFrame();
            asm.invoke(Frame.class, "callsBuiltin");
            direct(pc, call, adapter, Kind.VALUE);
          }
          locals.readTicksFromFrame();
        });
    return Kind.VALUE;
  }

  private void direct(int pc, Instruction call, Adapter adapter, Kind result) {
    asm.constant(routine.site(pc));
    locals.loadFrame();
    asm.invoke(BoundFunction.class, "admit", Frame.class);
    asm.constant(routine.linker().alarm());
    locals.loadFrame();
    asm.invoke(Alarm.class, "glance", Frame.class);
    invoke(adapter, call.operandCount(), result, () -> loadFor(adapter, call));
  }

  private void loadFor(Adapter adapter, Instruction call) {
    for (int i = 0; i < call.operandCount(); i++) {
      int operand = call.operand(i);
      if (operand >= 0 && adapter.onlyReads(i) && locals.kind(operand) == Kind.LONG) {
        locals.load(operand, Kind.LONG);
        asm.invoke(Int.class, "unshared", long.class);
      } else {
        locals.load(operand, Kind.VALUE);
      }
    }
  }

  private void invoke(Adapter adapter, int count, Kind result, Runnable loadArguments) {
    locals.loadFrame();
    asm.invoke(Frame.class, "stack");
    loadArguments.run();
    Type[] parameters = new Type[1 + count];
    Arrays.fill(parameters, Type.getType(Value.class));
    parameters[0] = Type.getType(Caller.class);
    String descriptor = Type.getMethodDescriptor(Type.getType(result.javaType), parameters);
    String name = result == Kind.LONG ? adapter.unboxedName() : adapter.methodName();
    asm.visitMethodInsn(INVOKESTATIC, adapter.className(), name, descriptor, false);
  }

  private void method(int pc, Instruction call) {
    int receivers = call.op() == Op.CALL ? routine.profile().kinds(pc, 0) : 0;
    boolean onObjects = receivers == Profile.OBJECT;
    boolean onValues = receivers == Profile.VALUE && isDirect(call, call.operandCount());
    if (onObjects || onValues) {
      locals.load(call.operand(0), Kind.VALUE);
      if (onObjects) {
        asm.type(INSTANCEOF, Ref.class);
      } else {
        asm.invoke(CallSite.class, "addsArgument", Value.class);
      }
      asm.visitJumpInsn(IFEQ, exits.toInterpreter(pc));
    }
    locals.spend(call.ticks());
    locals.writePositionToFrame();
    exits.attempt(
        pc,
        Risk.WAITS,
        () -> {
          asm.constant(routine.site(pc));
          locals.loadFrame();
          if (call.op() == Op.PASS) {
            asm.invoke(CallSite.class, "openPass", Frame.class);
            run(pc, call, 0);
          } else if (call.op() == Op.CALL_SELF) {
            asm.constant(call.name());
            asm.invoke(CallSite.class, "openSelf", Frame.class, Symbol.class);
            run(pc, call, 0);
          } else if (onObjects) {
            open(call, "openObject");
            run(pc, call, 1);
          } else if (onValues) {
            open(call, "openValue");
            runOnValue(pc, call);
          } else {
            onAnyReceiver(call);
          }
        });
  }

  private static boolean isDirect(Instruction call, int arguments) {
    return !call.isSpread() && arguments <= Code.DIRECT_ARGUMENTS;
  }

  private void open(Instruction call, String method) {
    locals.load(call.operand(0), Kind.VALUE);
    asm.constant(call.name());
    asm.invoke(CallSite.class, method, Frame.class, Value.class, Symbol.class);
  }

  /** Runs the frame on the stack with the operands from the given one on. */
  private void run(int pc, Instruction call, int first) {
    int count = call.operandCount() - first;
    if (isDirect(call, count)) {
      runDirectly(pc, count, () -> loadEach(call, first));
    } else {
      loadCodeUnderFrame();
      loadArray(call, first);
      asm.invoke(Code.class, "callAll", Frame.class, Value[].class);
    }
  }

  private void runOnValue(int pc, Instruction call) {
    runDirectly(
        pc,
        call.operandCount(),
        () -> {
          locals.load(call.operand(0), Kind.VALUE);
          asm.invoke(CallSite.class, "firstArgument", Value.class);
          loadEach(call, 1);
        });
  }

  /** Runs the frame on the stack; if it is for the site's usual native method, as a function. */
  private void runDirectly(int pc, int count, Runnable loadArguments) {
    NativeCode usual = ((CallSite) routine.site(pc)).nativeCode();
    Adapter adapter = usual == null ? null : usual.builtin().adapter(count);
    Label end = new Label();
    if (usual != null && adapter != null && !adapter.usesTask()) {
      Label other = new Label();
      asm.visitInsn(DUP);
      asm.invoke(Frame.class, "code");
      asm.constant(usual);
      asm.visitJumpInsn(IF_ACMPNE, other);
      asm.visitInsn(POP);
      invoke(adapter, count, Kind.VALUE, loadArguments);
      asm.visitJumpInsn(GOTO, end);
      asm.visitLabel(other);
    }
    loadCodeUnderFrame();
    loadArguments.run();
    asm.invoke(Code.class, "call", parameters(count));
    asm.visitLabel(end);
  }

  private void onAnyReceiver(Instruction call) {
    locals.load(call.operand(0), Kind.VALUE);
    if (call.op() == Op.CALL) {
      asm.constant(call.name());
    } else {
      locals.load(call.operand(1), Kind.VALUE);
    }
    loadArray(call, call.op().leadingOperands());
    asm.invoke(CallSite.class, "call", Frame.class, Value.class, Value.class, Value[].class);
  }

  private void loadCodeUnderFrame() {
    asm.visitInsn(DUP);
    asm.invoke(Frame.class, "code");
    asm.visitInsn(SWAP);
  }

  private void loadEach(Instruction call, int first) {
    for (int i = first; i < call.operandCount(); i++) {
      locals.load(call.operand(i), Kind.VALUE);
    }
  }

  private void loadArray(Instruction call, int first) {
    if (call.isSpread()) {
      locals.load(call.operand(first), Kind.VALUE);
      asm.type(CHECKCAST, ListValue.class);
      asm.invoke(ListValue.class, "toArray");
    } else {
      locals.loadOperands(call, first);
    }
  }
}
