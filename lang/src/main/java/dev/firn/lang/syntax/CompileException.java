package dev.firn.lang.syntax;

import java.util.List;
import java.util.stream.Collectors;

/** Source that is not a valid method. Holds at least one error. */
public final class CompileException extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient List<CompileError> errors;

  /** Refuses a method for the given errors, in the order in which to show them. */
  public CompileException(List<CompileError> errors) {
    super(errors.stream().map(CompileError::toString).collect(Collectors.joining("\n")));
    this.errors = List.copyOf(errors);
  }

  /** The errors, first one first. */
  public List<CompileError> errors() {
    return errors;
  }
}
