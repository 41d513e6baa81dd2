package dev.firn.regex.syntax;

/** Those of the public API's flags that change what a pattern means, under the same names. */
public enum PatternOption {
  EXPANDED,
  NOCASE,
  NEWLINE,
  NLSTOP,
  NLANCH
}
