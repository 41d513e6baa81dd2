package dev.firn.lang.function;

/**
 * A public static method {@code Value name(Caller, Value, ...)} that calls a builtin with a fixed
 * number of arguments and makes all its checks, for compiled code to invoke directly.
 *
 * @param className the JVM's internal name of the class, with slashes
 * @param usesTask whether the builtin takes the task or a service, and so may look at the stack or
 *     suspend
 */
public record Adapter(String className, String methodName, boolean usesTask) {}
