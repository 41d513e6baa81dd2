package dev.firn.lang.run;

import dev.firn.db.value.Int;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;
import org.jspecify.annotations.Nullable;

/** What the interpreter has seen at each instruction of a method. It only ever grows. */
public final class Profile {
  /** An operand or register has held an integer. The three kinds are bits of a set. */
  public static final int INTEGER = 1;

  public static final int FLOAT = 2;
  public static final int OTHER = 4;

  /** A call has been made on an object. With {@link #OTHER} for frobs that have a handler. */
  public static final int OBJECT = 1;

  /** A call has been made on a receiver that {@link CallSite#addsArgument}. */
  public static final int VALUE = 2;

  private static final int KINDS = 7;
  private static final int SECOND = 3;
  private static final int REACHED = 64;

  private final byte[] seen;

  Profile(Program program) {
    seen = new byte[program.size()];
  }

  static int kind(@Nullable Value value) {
    return value instanceof Int ? INTEGER : value instanceof Real ? FLOAT : OTHER;
  }

  void reach(int pc) {
    seen[pc] = (byte) (seen[pc] | REACHED);
  }

  void operands(int pc, Value a, Value b) {
    seen[pc] = (byte) (seen[pc] | kind(a) | kind(b) << SECOND);
  }

  void receiver(int pc, Value receiver) {
    int kind = receiver instanceof Ref ? OBJECT : CallSite.addsArgument(receiver) ? VALUE : OTHER;
    seen[pc] = (byte) (seen[pc] | kind);
  }

  public boolean isReached(int pc) {
    return seen[pc] != 0;
  }

  /** The kinds that an operator's first or second operand, or a call's receiver, has had. */
  public int kinds(int pc, int operand) {
    return seen[pc] >> (operand * SECOND) & KINDS;
  }
}
