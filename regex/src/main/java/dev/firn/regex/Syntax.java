package dev.firn.regex;

/** The language that a pattern is written in, and with it the rule for which match wins. */
public enum Syntax {
  /**
   * Spencer's 1986 syntax: {@code | * + ? ( ) [ ] . ^ $ \} and at most nine groups. The first
   * alternative that leads to a match wins, as in Perl.
   */
  SPENCER,

  /**
   * Tcl's advanced expressions: the extended ones with escapes, non-greedy quantifiers, back
   * references, lookahead and embedded options. The longest match wins, or the shortest if the
   * first quantifier is non-greedy.
   */
  ADVANCED,

  /** POSIX extended expressions, as {@code egrep} takes them. The longest match wins. */
  EXTENDED,

  /** POSIX basic expressions, as {@code sed} takes them. The longest match wins. */
  BASIC,

  /** A literal string, in which no character is special. */
  QUOTE
}
