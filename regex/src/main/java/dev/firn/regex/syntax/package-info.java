/** Internal. Reads each syntax into one tree of {@link dev.firn.regex.syntax.Node}s. */
package dev.firn.regex.syntax;
