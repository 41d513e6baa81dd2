package dev.firn.regex.automaton;

/** Ends a search that takes too many steps or too much memory. The pattern stays usable. */
public final class OverBudget extends RuntimeException {
  private static final long serialVersionUID = 1;

  OverBudget(String message) {
    super(message, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
