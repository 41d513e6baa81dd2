package dev.firn.regex.syntax;

/** A condition on the two neighbours of a position. */
public enum Anchor implements Node {
  START,
  END,
  LINE_START,
  LINE_END,
  TEXT_START,
  TEXT_END,
  WORD_START,
  WORD_END,
  WORD_EDGE,
  NOT_WORD_EDGE;

  public boolean holds(Neighbour before, Neighbour after) {
    return switch (this) {
      case START -> before == Neighbour.EDGE;
      case END -> after == Neighbour.EDGE;
      case LINE_START -> before == Neighbour.EDGE || before == Neighbour.NEWLINE;
      case LINE_END -> after == Neighbour.EDGE || after == Neighbour.NEWLINE;
      case TEXT_START -> before == Neighbour.EDGE || before == Neighbour.CUT;
      case TEXT_END -> after == Neighbour.EDGE || after == Neighbour.CUT;
      case WORD_START -> before != Neighbour.WORD && after == Neighbour.WORD;
      case WORD_END -> before == Neighbour.WORD && after != Neighbour.WORD;
      case WORD_EDGE -> (before == Neighbour.WORD) != (after == Neighbour.WORD);
      case NOT_WORD_EDGE -> (before == Neighbour.WORD) == (after == Neighbour.WORD);
    };
  }

  public boolean concernsWords() {
    return this == WORD_START || this == WORD_END || this == WORD_EDGE || this == NOT_WORD_EDGE;
  }
}
