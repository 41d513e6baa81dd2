package dev.firn.lang.jit;

import dev.firn.db.value.Int;
import dev.firn.db.value.Real;
import dev.firn.db.value.Value;
import dev.firn.lang.run.Profile;
import org.objectweb.asm.Type;

/** How compiled code holds a register at some point. */
enum Kind {
  LONG(long.class, Int.class),
  DOUBLE(double.class, Real.class),
  VALUE(Value.class, Value.class);

  final Class<?> javaType;
  final Class<?> boxedType;

  Kind(Class<?> javaType, Class<?> boxedType) {
    this.javaType = javaType;
    this.boxedType = boxedType;
  }

  /** The kind to guess for what has held the given set of {@link Profile} kinds. */
  static Kind guess(int seen) {
    return seen == Profile.INTEGER ? LONG : seen == Profile.FLOAT ? DOUBLE : VALUE;
  }

  static Kind of(Value constant) {
    return constant instanceof Int ? LONG : constant instanceof Real ? DOUBLE : VALUE;
  }

  /** This kind's form of an opcode for {@code int}, such as {@code ILOAD} or {@code IADD}. */
  int opcode(int intOpcode) {
    return Type.getType(javaType).getOpcode(intOpcode);
  }
}
