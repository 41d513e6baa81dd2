package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.ALOAD;
import static dev.firn.regex.bytecode.Opcode.CHECKCAST;
import static dev.firn.regex.bytecode.Opcode.INVOKESPECIAL;
import static dev.firn.regex.bytecode.Opcode.INVOKESTATIC;
import static dev.firn.regex.bytecode.Opcode.PUTSTATIC;
import static dev.firn.regex.bytecode.Opcode.RETURN;
import static dev.firn.regex.bytecode.Opcode.SIPUSH;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The class file of one subclass of {@link GeneratedMatcher}. It is written here, and not with a
 * library, so that the jar needs nothing beside it.
 */
final class MatcherClass {
  private static final String BASE = internalName(GeneratedMatcher.class);
  private static final String NAME = BASE + "$Pattern";

  private static final int MAGIC = 0xCAFEBABE;
  private static final int JAVA_17 = 61;
  private static final int PUBLIC = 0x01;
  private static final int STATIC = 0x08;
  private static final int FINAL = 0x10;
  private static final int DEEPEST_STACK = 8;

  private static final int UTF8 = 1;
  private static final int INTEGER = 3;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  private final ByteSink pool = new ByteSink();
  private final Map<Object, Integer> poolIndexes = new HashMap<>();
  private final ByteSink methods = new ByteSink();
  private final List<Object> constants = new ArrayList<>();
  private int methodCount;

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  // Each of these gives an index in the constant pool.

  int integer(int value) {
    return entry(value, new ByteSink().u1(INTEGER).u4(value));
  }

  int type(Class<?> type) {
    return type(internalName(type));
  }

  private int type(String name) {
    return entry(List.of(CLASS, name), new ByteSink().u1(CLASS).u2(text(name)));
  }

  private int self() {
    return type(NAME);
  }

  int method(Class<?> owner, String name, MethodType type) {
    return member(METHOD, type(owner), name, type.toMethodDescriptorString());
  }

  int inheritedField(String name, Class<?> type) {
    return member(FIELD, type(BASE), name, type.descriptorString());
  }

  /** A static final field that holds an object, which the JIT compiler takes for a constant. */
  int constant(Object value) {
    int number = constants.indexOf(value);
    if (number < 0) {
      number = constants.size();
      constants.add(value);
    }
    return member(FIELD, self(), fieldName(number), value.getClass().descriptorString());
  }

  private static String fieldName(int number) {
    return "constant" + number;
  }

  private int member(int tag, int owner, String name, String descriptor) {
    int nameAndType =
        entry(
            List.of(NAME_AND_TYPE, name, descriptor),
            new ByteSink().u1(NAME_AND_TYPE).u2(text(name)).u2(text(descriptor)));
    return entry(
        List.of(tag, owner, nameAndType), new ByteSink().u1(tag).u2(owner).u2(nameAndType));
  }

  // All names are ASCII.
  private int text(String text) {
    ByteSink bytes = new ByteSink().u1(UTF8).u2(text.length());
    for (int i = 0; i < text.length(); i++) {
      bytes.u1(text.charAt(i));
    }
    return entry(text, bytes);
  }

  private int entry(Object key, ByteSink bytes) {
    Integer known = poolIndexes.putIfAbsent(key, poolIndexes.size() + 1);
    if (known == null) {
      pool.append(bytes);
    }
    return known == null ? poolIndexes.size() : known;
  }

  /**
   * Adds the method that overrides a {@code find}.
   *
   * @param frames its stack map table
   */
  void addFind(MethodType type, int locals, ByteSink code, ByteSink frames) {
    addMethod(PUBLIC, "find", type.toMethodDescriptorString(), locals, code, frames);
  }

  private void addMethod(
      int access,
      String name,
      String descriptor,
      int locals,
      ByteSink code,
      @Nullable ByteSink frames) {
    ByteSink body = new ByteSink().u2(DEEPEST_STACK).u2(locals).u4(code.size()).append(code);
    body.u2(/* exception handlers */ 0).u2(frames == null ? 0 : 1);
    if (frames != null) {
      body.u2(text("StackMapTable")).u4(frames.size()).append(frames);
    }
    methods.u2(access).u2(text(name)).u2(text(descriptor));
    methods.u2(1).u2(text("Code")).u4(body.size()).append(body);
    methodCount++;
  }

  /** Loads the class as a hidden one, which the JVM unloads once its one instance is garbage. */
  GeneratedMatcher load(TextMatcher fallback) {
    String takesFallback = "(" + TextMatcher.class.descriptorString() + ")V";
    ByteSink constructor = new ByteSink().u1(ALOAD).u1(0).u1(ALOAD).u1(1).u1(INVOKESPECIAL);
    constructor.u2(member(METHOD, type(BASE), "<init>", takesFallback)).u1(RETURN);
    addMethod(PUBLIC, "<init>", takesFallback, 2, constructor, null);
    addMethod(STATIC, "<clinit>", "()V", 0, initializer(), null);
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(toBytes(), List.copyOf(constants), true)
          .lookupClass()
          .asSubclass(GeneratedMatcher.class)
          .getConstructor(TextMatcher.class)
          .newInstance(fallback);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated matcher does not load", e);
    }
  }

  private ByteSink initializer() {
    Class<?> lookup = MethodHandles.Lookup.class;
    MethodType fetch = MethodType.methodType(Object.class, lookup, int.class);
    ByteSink code = new ByteSink();
    for (int number = 0; number < constants.size(); number++) {
      Object value = constants.get(number);
      code.u1(INVOKESTATIC)
          .u2(method(MethodHandles.class, "lookup", MethodType.methodType(lookup)));
      code.u1(SIPUSH).u2(number);
      code.u1(INVOKESTATIC).u2(method(GeneratedMatcher.class, "constant", fetch));
      code.u1(CHECKCAST).u2(type(value.getClass())).u1(PUTSTATIC).u2(constant(value));
    }
    return code.u1(RETURN);
  }

  private byte[] toBytes() {
    ByteSink rest = new ByteSink().u2(PUBLIC | FINAL).u2(self()).u2(type(BASE));
    rest.u2(/* interfaces */ 0).u2(constants.size());
    for (int number = 0; number < constants.size(); number++) {
      rest.u2(STATIC | FINAL).u2(text(fieldName(number)));
      rest.u2(text(constants.get(number).getClass().descriptorString())).u2(/* attributes */ 0);
    }
    rest.u2(methodCount).append(methods).u2(/* attributes */ 0);
    ByteSink file = new ByteSink().u4(MAGIC).u4(JAVA_17).u2(poolIndexes.size() + 1);
    return file.append(pool).append(rest).toArray();
  }
}
