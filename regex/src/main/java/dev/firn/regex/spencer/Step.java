package dev.firn.regex.spencer;

import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.CharTable;
import org.jspecify.annotations.Nullable;

/** One instruction of a {@link StepProgram}. Only the program's builder writes to it. */
final class Step {
  // Plain constants, because a switch on an enum costs two more loads for every step taken.
  static final int MATCH = 0;

  /** One char from each of {@link #sets} in turn. */
  static final int STRING = 1;

  /** One code point from {@link #set}. */
  static final int ONE = 2;

  /** As many code points from {@link #set} as will do, and {@link #min} at least. */
  static final int RUN = 3;

  /** {@link #next}, or failing that {@link #other}. */
  static final int SPLIT = 4;

  static final int SAVE = 5;
  static final int START = 6;
  static final int END = 7;

  static final int NO_SLOT = -1;

  private static final CharSet[] NO_SETS = {};

  final int op;
  final int id;
  Step next = this;
  Step other = this;

  CharSet set = CharSet.ANY;
  CharSet[] sets = NO_SETS;

  /** A run's set; null if it takes anything. */
  @Nullable CharTable table;

  int min;

  /** Whether giving back part of a run can never help. */
  boolean possessive;

  /** The second character after a run, if a string follows it. */
  @Nullable CharSet secondAfter;

  /** Where a save puts the position, or where a run's visits are remembered. */
  int slot = NO_SLOT;

  /** Where visits are remembered, if there are several ways to get here. */
  int joinSlot = NO_SLOT;

  // What can come next in the text if this step is to lead to a match.
  long lowAscii = -1;
  long highAscii = -1;
  boolean beyondAscii = true;
  boolean atEnd = true;

  Step(int op, int id) {
    this.op = op;
    this.id = id;
  }

  /** This step, or the first after it that is no save. */
  Step pastSaves() {
    Step step = this;
    while (step.op == SAVE) {
      step = step.next;
    }
    return step;
  }

  /** False if this step is sure to fail at a position. */
  boolean admits(String text, int position) {
    return position < text.length() ? admits(text.charAt(position)) : atEnd;
  }

  boolean admits(char c) {
    return c < 128 ? CharSet.hasBit(lowAscii, highAscii, c) : beyondAscii;
  }
}
