/**
 * Internal. Turns a pattern that is much used into a class of its own: a backtracker with its
 * choices in the JVM's local variables, which counts its steps and gives up before they get many.
 */
package dev.firn.regex.bytecode;
