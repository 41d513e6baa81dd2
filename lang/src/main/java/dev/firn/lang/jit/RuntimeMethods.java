package dev.firn.lang.jit;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The public methods that compiled code calls, each looked up once. */
final class RuntimeMethods {
  /** A method, with what an instruction that calls it must say. */
  record Entry(Method method, int opcode, String owner, String descriptor) {}

  private final Map<List<Object>, Entry> known = new HashMap<>();

  Entry find(Class<?> owner, String name, Class<?>... parameters) {
    List<Object> key = new ArrayList<>(Arrays.asList(parameters));
    key.add(owner);
    key.add(name);
    return known.computeIfAbsent(key, unused -> lookUp(owner, name, parameters));
  }

  private static Entry lookUp(Class<?> owner, String name, Class<?>[] parameters) {
    try {
      Method method = owner.getMethod(name, parameters);
      return new Entry(
          method,
          Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
          Type.getInternalName(owner),
          Type.getMethodDescriptor(method));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
