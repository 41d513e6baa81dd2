package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.IADD;
import static dev.firn.regex.bytecode.Opcode.IFLT;
import static dev.firn.regex.bytecode.Opcode.ISUB;

import dev.firn.regex.automaton.Subject;
import dev.firn.regex.bytecode.CodeBuffer.Target;
import java.lang.invoke.MethodType;

/** The locals that all parts of a generated method share, and the code that counts its steps. */
final class Registers {
  // The parameters: both kinds of find() begin with these.
  static final int THIS = 0;
  static final int TEXT = 1;
  private static final int FROM = 2;
  static final int SUBJECT = 3;
  private static final int BEGIN = 3;
  private static final int END = 4;

  // A step is about one character scanned. Going back costs a few, and then may pass every node.
  private static final int STEPS_PER_RETRY = 2;
  private static final int NODES_PER_STEP = 16;

  final boolean inBytes;
  final Target giveUp = new Target();
  final int begin;
  final int end;
  final int lineBegin;
  final int lineEnd;
  final int position;

  /** Where the attempt under way began. */
  final int start;

  /** Every start up to this one is hopeless, if the attempt under way fails. */
  final int ruledOut;

  /** For use within one operation. */
  final int scratch;

  private final CodeBuffer code;
  private final int allowance;
  private final int stride;
  private final int retryCost;

  /** Writes the code that gives the locals their first values. */
  Registers(CodeBuffer code, boolean inBytes, int nodes, int stepsPerChar) {
    this.code = code;
    this.inBytes = inBytes;
    retryCost = STEPS_PER_RETRY + nodes / NODES_PER_STEP;
    begin = inBytes ? BEGIN : code.newLocal();
    end = inBytes ? END : code.newLocal();
    lineBegin = inBytes ? begin : code.newLocal();
    lineEnd = inBytes ? end : code.newLocal();
    position = code.newLocal();
    start = code.newLocal();
    stride = code.newLocal();
    code.load(FROM).store(start).loadField("stride", int.class).store(stride);
    ruledOut = code.newLocal();
    scratch = code.newLocal();
    allowance = code.newLocal();
    if (inBytes) {
      code.load(end).load(FROM).op(ISUB).push(stepsPerChar);
      code.callStatic(Subject.class, "allowance", int.class, int.class, int.class);
    } else {
      code.load(TEXT).call(String.class, "length", int.class).store(end);
      ask(code.load(SUBJECT), "begin", Subject.class).store(begin);
      ask(code.load(SUBJECT), "lineBegin", Subject.class).store(lineBegin);
      ask(code.load(SUBJECT).load(end), "lineEnd", Subject.class, int.class).store(lineEnd);
      code.load(SUBJECT).load(end).push(stepsPerChar);
      ask(code, "allowance", Subject.class, int.class, int.class);
    }
    code.store(allowance);
  }

  private static CodeBuffer ask(CodeBuffer code, String name, Class<?>... parameters) {
    return code.callStatic(GeneratedMatcher.class, name, int.class, parameters);
  }

  static MethodType findType(boolean inBytes) {
    return inBytes
        ? MethodType.methodType(int[].class, byte[].class, int.class, int.class, int.class)
        : MethodType.methodType(int[].class, String.class, int.class, Subject.class);
  }

  Class<?> textType() {
    return inBytes ? byte[].class : String.class;
  }

  /** Moves a scan on by one char. */
  void advance(int local) {
    code.load(local).load(stride).op(IADD).store(local);
  }

  void retreat(int local) {
    code.load(local).load(stride).op(ISUB).store(local);
  }

  /** Returns what the fallback makes of the same arguments. */
  void handOver() {
    keepAllowance();
    code.loadField("fallback", TextMatcher.class);
    MethodType find = findType(inBytes);
    for (int parameter = 1; parameter <= find.parameterCount(); parameter++) {
      code.load(parameter);
    }
    code.call(TextMatcher.class, "find", int[].class, find.parameterArray()).op(Opcode.ARETURN);
  }

  /** Pays for going back, or gives up. Every loop but the scan of a run passes this. */
  void payForRetry() {
    code.add(allowance, -retryCost).load(allowance).jump(IFLT, giveUp);
  }

  /** Pays for the characters between two positions. */
  void payForScan(int from, int to) {
    code.load(allowance).load(from).load(to).op(ISUB).op(IADD).store(allowance);
  }

  void payForOne() {
    code.add(allowance, -1);
  }

  /** Leaves what is left of the allowance for the next search of the same subject. */
  void keepAllowance() {
    if (!inBytes) {
      code.load(SUBJECT).load(allowance);
      code.callStatic(
          GeneratedMatcher.class, "keepAllowance", void.class, Subject.class, int.class);
    }
  }
}
