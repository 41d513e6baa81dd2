/**
 * Finds the mistakes in a method: all that the compiler refuses, and much that it accepts but that
 * cannot work. {@code check_method()}, {@code firn push} and the language server share it.
 */
package dev.firn.builtins.lint;
