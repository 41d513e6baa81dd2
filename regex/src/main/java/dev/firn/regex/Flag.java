package dev.firn.regex;

/**
 * An option for compiling a pattern, named as in Tcl. {@link Syntax#SPENCER} and {@link
 * Syntax#QUOTE} take only {@link #NOCASE}, {@link #NOSUB} and {@link #CANMATCH}.
 */
public enum Flag {
  /** Ignores white space and {@code #} comments, outside brackets and unless escaped. */
  EXPANDED,

  /** Ignores case, by Unicode's simple case folding. */
  NOCASE,

  /** Both {@link #NLSTOP} and {@link #NLANCH}. */
  NEWLINE,

  /** Keeps {@code .} and negated sets from matching a newline. */
  NLSTOP,

  /** Lets {@code ^} match after a newline, and {@code $} before one. */
  NLANCH,

  /** Reports no groups, which saves the time of finding them. */
  NOSUB,

  /** Makes {@link Search#extendStart()} available. */
  CANMATCH
}
