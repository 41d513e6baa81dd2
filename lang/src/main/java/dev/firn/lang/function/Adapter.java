package dev.firn.lang.function;

/**
 * A public static method {@code name(Caller, Value, ...)} that calls a builtin with a fixed number
 * of arguments and makes all its checks, for compiled code to invoke directly.
 *
 * @param className the JVM's internal name of the class, with slashes
 * @param methodName the method that returns a value
 * @param usesTask whether the builtin takes the task or a service, and so may look at the stack or
 *     suspend
 * @param givesInteger whether there is also a method {@link #unboxedName} that returns a long
 * @param integers a bit for each argument that the builtin only reads as an integer, lowest first
 */
public record Adapter(
    String className, String methodName, boolean usesTask, boolean givesInteger, int integers) {
  public String unboxedName() {
    return methodName + "_unboxed";
  }

  public boolean onlyReads(int argument) {
    return (integers >> argument & 1) != 0;
  }
}
