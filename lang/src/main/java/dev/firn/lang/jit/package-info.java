/**
 * Internal: the second tier, which translates a hot method's instructions to JVM bytecode.
 *
 * <p>It guesses from the interpreter's profile: that an addition of integers will go on adding
 * integers, and that code which has never run will not. Each guess is guarded, and a guard that
 * fails hands the frame to the interpreter, so a wrong guess costs only time.
 */
package dev.firn.lang.jit;
