/**
 * ColdC as text: the lexer, the parser and the tree it builds, and the reader of data literals.
 * Nothing here knows which functions or variables exist.
 */
package dev.firn.lang.syntax;
