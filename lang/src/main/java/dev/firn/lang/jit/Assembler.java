package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.firn.db.value.Value;
import dev.firn.lang.run.CompiledCode;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a subclass of {@link CompiledCode} that overrides one method. The class is hidden, so the
 * JVM unloads it once its routine has dropped it.
 */
final class Assembler extends MethodVisitor {
  private static final String PARENT = Type.getInternalName(CompiledCode.class);

  private final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String a, String b) {
          // Only values of different classes ever share a local.
          return Type.getInternalName(Value.class);
        }
      };

  private final RuntimeMethods runtime;
  private final String className;
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, String> fields = new IdentityHashMap<>();
  private int nextLocal;

  /** Starts a class that profilers will show under the title, and in it the method. */
  Assembler(RuntimeMethods runtime, String title, String method, Class<?>... parameters) {
    super(Opcodes.ASM9);
    this.runtime = runtime;
    className = "dev/firn/lang/jit/" + title;
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, className, null, PARENT, null);
    String descriptor = runtime.find(CompiledCode.class, method, parameters).descriptor();
    mv = writer.visitMethod(ACC_PUBLIC, method, descriptor, null, null);
    nextLocal = 1 + parameters.length;
    visitCode();
  }

  int newLocal(Class<?> type) {
    int local = nextLocal;
    nextLocal += Type.getType(type).getSize();
    return local;
  }

  void push(int number) {
    if (number >= -1 && number <= 5) {
      visitInsn(ICONST_0 + number);
    } else if (number == (short) number) {
      visitIntInsn(number == (byte) number ? BIPUSH : SIPUSH, number);
    } else {
      visitLdcInsn(number);
    }
  }

  /** Loads an object from a static final field, which the JVM's compilers take as a constant. */
  void constant(Object object) {
    String field = fields.get(object);
    if (field == null) {
      field = "c" + constants.size();
      fields.put(object, field);
      constants.add(object);
    }
    visitFieldInsn(GETSTATIC, className, field, Type.getDescriptor(object.getClass()));
  }

  void type(int opcode, Class<?> type) {
    visitTypeInsn(opcode, Type.getInternalName(type));
  }

  /** Calls a public method. */
  void invoke(Class<?> owner, String name, Class<?>... parameters) {
    RuntimeMethods.Entry method = runtime.find(owner, name, parameters);
    visitMethodInsn(method.opcode(), method.owner(), name, method.descriptor(), false);
  }

  Class<?> resultOf(Class<?> owner, String name, Class<?>... parameters) {
    return runtime.find(owner, name, parameters).method().getReturnType();
  }

  /** Ends the method, loads the class and makes its one instance. */
  CompiledCode load() {
    endMethod();
    writeConstructor();
    writeConstants();
    writer.visitEnd();
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
          .lookupClass()
          .asSubclass(CompiledCode.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void writeConstructor() {
    mv = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    visitCode();
    visitVarInsn(ALOAD, 0);
    visitMethodInsn(INVOKESPECIAL, PARENT, "<init>", "()V", false);
    visitInsn(RETURN);
    endMethod();
  }

  private void writeConstants() {
    mv = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    visitCode();
    invoke(MethodHandles.class, "lookup");
    visitLdcInsn(ConstantDescs.DEFAULT_NAME);
    visitLdcInsn(Type.getType(Object[].class));
    invoke(MethodHandles.class, "classData", MethodHandles.Lookup.class, String.class, Class.class);
    type(CHECKCAST, Object[].class);
    for (int i = 0; i < constants.size(); i++) {
      Class<?> type = constants.get(i).getClass();
      String descriptor = Type.getDescriptor(type);
      writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "c" + i, descriptor, null, null);
      visitInsn(DUP);
      push(i);
      visitInsn(AALOAD);
      type(CHECKCAST, type);
      visitFieldInsn(PUTSTATIC, className, "c" + i, descriptor);
    }
    visitInsn(RETURN);
    endMethod();
  }

  private void endMethod() {
    visitMaxs(0, 0);
    visitEnd();
  }
}
