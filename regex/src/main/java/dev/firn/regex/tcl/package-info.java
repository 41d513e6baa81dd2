/**
 * Internal. Matches by Tcl's rules: automata find the longest or shortest match, which is then cut
 * among the parts of the pattern by their preferences.
 */
package dev.firn.regex.tcl;
