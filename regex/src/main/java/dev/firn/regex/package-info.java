/**
 * Regular expressions in Henry Spencer's syntaxes: his 1986 one, and the four of Tcl. Start at
 * {@link dev.firn.regex.Regex}.
 */
package dev.firn.regex;
