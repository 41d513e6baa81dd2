package dev.firn.builtins.lint;

import java.util.Locale;

/** The kinds of mistake. Worlds and editors see their labels. */
public enum ProblemKind {
  SYNTAX,
  UNKNOWN_FUNCTION,
  ARGUMENT_COUNT,
  BAD_PATTERN,
  PATTERN_SPELLING,
  ARGUMENT_ORDER,
  GROUP_INDEX,
  UNUSED_LOCAL,
  UNDECLARED_VARIABLE,
  UNKNOWN_METHOD,
  METHOD_ARGUMENTS,
  SHADOWED;

  /** Whether the compiler refuses a method that has one. */
  public boolean stopsCompiling() {
    return this == SYNTAX || this == UNKNOWN_FUNCTION;
  }

  /** Whether the code fails for certain, at the latest when it is reached; else it is a warning. */
  public boolean isError() {
    return stopsCompiling() || this == ARGUMENT_COUNT || this == BAD_PATTERN;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
