package dev.firn.regex.bytecode;

/** The JVM's instructions that generated matchers use, by the specification's names. */
final class Opcode {
  static final int ACONST_NULL = 0x01;
  static final int ICONST_0 = 0x03;
  static final int BIPUSH = 0x10;
  static final int SIPUSH = 0x11;
  static final int LDC_W = 0x13;
  static final int ILOAD = 0x15;
  static final int ALOAD = 0x19;
  static final int IALOAD = 0x2E;
  static final int LALOAD = 0x2F;
  static final int BALOAD = 0x33;
  static final int ISTORE = 0x36;
  static final int ASTORE = 0x3A;
  static final int IASTORE = 0x4F;
  static final int DUP = 0x59;
  static final int IADD = 0x60;
  static final int ISUB = 0x64;
  static final int ISHR = 0x7A;
  static final int LUSHR = 0x7D;
  static final int IAND = 0x7E;
  static final int IOR = 0x80;
  static final int IINC = 0x84;
  static final int L2I = 0x88;
  static final int I2C = 0x92;
  static final int IFEQ = 0x99;
  static final int IFNE = 0x9A;
  static final int IFLT = 0x9B;
  static final int IF_ICMPEQ = 0x9F;
  static final int IF_ICMPNE = 0xA0;
  static final int IF_ICMPLT = 0xA1;
  static final int IF_ICMPGE = 0xA2;
  static final int IF_ICMPGT = 0xA3;
  static final int IF_ICMPLE = 0xA4;
  static final int GOTO = 0xA7;
  static final int ARETURN = 0xB0;
  static final int RETURN = 0xB1;
  static final int GETSTATIC = 0xB2;
  static final int PUTSTATIC = 0xB3;
  static final int GETFIELD = 0xB4;
  static final int INVOKEVIRTUAL = 0xB6;
  static final int INVOKESPECIAL = 0xB7;
  static final int INVOKESTATIC = 0xB8;
  static final int NEWARRAY = 0xBC;
  static final int CHECKCAST = 0xC0;
  static final int IFNULL = 0xC6;
  static final int IFNONNULL = 0xC7;

  /** The operand of {@link #NEWARRAY} for an {@code int[]}. */
  static final int T_INT = 10;

  private Opcode() {}
}
