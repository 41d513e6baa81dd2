package dev.firn.lang.compile;

/**
 * What an {@link Instruction} does. In the comments, {@code a}, {@code b} and {@code c} are its
 * operands, and the result goes to its destination register.
 */
public enum Op {
  /** Only spends its ticks. */
  TICK("POP"),
  MOVE("SET_LOCAL"),
  JUMP("END"),
  JUMP_IF("OR"),
  JUMP_UNLESS("IF"),
  /** Jumps while the frame has so many ticks that {@code refresh()} would do nothing. */
  JUMP_IF_FRESH("IF"),
  /**
   * The head of a loop, and the only place that a jump goes back to. Ends a method that is out of
   * ticks. Its target is the first instruction after the loop.
   */
  LOOP("END"),
  RETURN("RETURN_EXPR"),
  /** The code of the error that a critical expression has just caught. */
  CAUGHT("CRITICAL_END"),

  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  MODULO("%"),
  /** {@code a * b} for numbers alone, as {@code *=} has it. */
  SCALE("MULT_EQ"),
  /** {@code a + b} for numbers alone, as {@code ++} has it. */
  STEP("P_INCREMENT"),
  NEGATE("NEG"),
  EQUAL("EQ"),
  NOT_EQUAL("NE"),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  NOT("!"),
  IN("IN"),
  INDEX("INDEX"),
  /** Whether {@code a} lies from {@code b} to {@code c}. */
  IN_RANGE("CASE_RANGE"),

  /** {@code a}, which must be an integer to bound a range. */
  BOUND("FOR_RANGE"),
  /** The size of {@code a}, which must be a list or a dictionary to loop over. */
  DOMAIN_SIZE("FOR_LIST"),
  /** The element or pair at offset {@code b} of the domain {@code a}. */
  ELEMENT("FOR_LIST"),
  /** The size of {@code a}, which must be a list to scatter. */
  SCATTER_SIZE("SCATTER_START"),
  /** The element at offset {@code b} of the scattered list {@code a}, which must have one. */
  SCATTER_ELEMENT("SCATTER_START"),
  /** The elements from offset {@code b} of the scattered list {@code a}. */
  SCATTER_REST("SCATTER_START"),

  /** A list of the operands. */
  LIST("LIST"),
  /** {@code a + [b]}. */
  APPEND("+"),
  /** {@code [@a, @b]}. */
  SPLICE("SPLICE"),
  /** A dictionary from the list of pairs {@code a}. */
  DICT("DICT"),
  /** The keys of the dictionary {@code a} with the other operands for their values. */
  DICT_VALUES("DICT"),
  /** The dictionary {@code a} with the pair {@code b}, unless it has that key. */
  ADD_PAIR("OP_MAPHASH"),
  /** A buffer from the list of integers {@code a}. */
  BUFFER("BUFFER"),
  FROB("FROB"),
  HANDLED_FROB("FROB"),

  THIS("this"),
  /** The object with the instruction's name. */
  OBJECT("OBJNAME"),
  GET_VAR("GET_OBJ_VAR"),
  SET_VAR("SET_OBJ_VAR"),

  /** Calls the instruction's function with the operands. */
  FUNCTION("FUNCTION"),
  /** Calls the named method on this object with the operands. */
  CALL_SELF("CALL_METHOD"),
  /** Calls the named method on {@code a} with the other operands. */
  CALL("CALL_METHOD"),
  /** Calls the method {@code b} on {@code a} with the other operands. */
  CALL_COMPUTED("EXPR_CALL_METHOD"),
  PASS("PASS");

  private final String origin;

  Op(String origin) {
    this.origin = origin;
  }

  /** The name that Genesis gives the operation in a traceback. */
  String origin() {
    return origin;
  }

  /** Whether the next instruction can follow this one. */
  public boolean fallsThrough() {
    return this != JUMP && this != RETURN;
  }

  /** Whether the instruction's target can follow it. */
  public boolean jumps() {
    return this == JUMP || this == JUMP_IF || this == JUMP_UNLESS || this == JUMP_IF_FRESH;
  }

  /** How many operands of a call come before its arguments. */
  public int leadingOperands() {
    return this == CALL ? 1 : this == CALL_COMPUTED ? 2 : 0;
  }
}
