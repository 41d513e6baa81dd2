/** The functions on regular expressions: Genesis's four, and two for Tcl's syntaxes. */
package dev.firn.builtins.regexp;
