package dev.firn.regex.syntax;

/** The five syntaxes, under the names that the public API gives them. */
public enum Grammar {
  SPENCER,
  ADVANCED,
  EXTENDED,
  BASIC,
  QUOTE
}
