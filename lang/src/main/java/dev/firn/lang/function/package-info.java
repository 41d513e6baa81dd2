/**
 * How a builtin is declared, and how the compiler and the interpreter find it. The declarations
 * themselves are in the builtins module, where an annotation processor turns them into tables.
 */
package dev.firn.lang.function;
