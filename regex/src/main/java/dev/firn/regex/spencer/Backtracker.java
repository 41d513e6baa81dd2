package dev.firn.regex.spencer;

import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Visited;
import dev.firn.regex.syntax.CharSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries a program at one position, making its choices in Spencer's order.
 *
 * <p>The stack holds three kinds of frame, told apart by their top entry: a split's other way
 * (position, step), a run that can give more back (floor, position, step), and a capture to undo
 * (old value, ~slot).
 */
final class Backtracker {
  static final int FAILED = -1;

  /** The subject's patience ran out before there was an answer. */
  static final int GAVE_UP = -2;

  private static final int KEPT_STACK = 4096;
  private static final int FIRST_STACK = 24;

  /** After a match, the start and end of each group from index 2 on. */
  final int[] captures;

  private final Step entry;
  private final List<Step> steps;
  private int[] stack = new int[FIRST_STACK];

  Backtracker(StepProgram program) {
    entry = program.entry;
    steps = program.steps;
    captures = new int[2 * program.pattern.groups() + 2];
  }

  /**
   * Where the match from {@code start} ends, {@link #FAILED}, or {@link #GAVE_UP}.
   *
   * @param visited the places tried before; with it, the backtracker never gives up. A failure at
   *     (step, position) holds for every start, so the set outlives one attempt
   */
  int attempt(Subject subject, int start, @Nullable Visited visited) {
    String text = subject.text;
    int[] captures = this.captures;
    for (int slot = 2; slot < captures.length; slot++) {
      captures[slot] = -1;
    }
    long work = 0;
    int top = 0;
    int position = start;
    Step step = entry;
    while (++work <= subject.patience || visited != null) {
      if (work > Subject.STEPS_PER_CHECK) {
        pay(subject, work);
        work = 0;
      }
      for (; step.op == Step.SAVE; step = step.next) {
        // With no choice to go back to, a failure ends the attempt and nothing needs undoing.
        if (top > 0) {
          top = push(top, captures[step.slot], ~step.slot);
        }
        captures[step.slot] = position;
      }
      if (step.op == Step.MATCH) {
        return finish(subject, work, position);
      } else if (visited == null || step.joinSlot < 0 || visited.add(step.joinSlot, position)) {
        switch (step.op) {
          case Step.STRING -> {
            int matched = matchString(step, text, position);
            work += matched >> 1;
            if (matched == step.sets.length) {
              position += matched;
              step = step.next;
              continue;
            }
          }
          case Step.ONE -> {
            position = afterOne(step, text, position);
            if (position != FAILED) {
              step = step.next;
              continue;
            }
          }
          case Step.RUN -> {
            if (step.possessive && visited == null) {
              int end = runEnd(step, text, position);
              work += (end - position) >> 1;
              if (end - position < step.min) {
                break;
              }
              position = end;
              step = step.next;
              continue;
            }
            int floor = step.min == 0 ? position : afterOne(step, text, position);
            if (floor != FAILED && (visited == null || visited.add(step.slot, floor))) {
              int end =
                  visited == null ? runEnd(step, text, floor) : runEnd(step, text, floor, visited);
              position = step.possessive ? end : giveBack(step, text, floor, end);
              work += (end - floor) >> 1;
              if (position != FAILED) {
                if (!step.possessive && position > floor) {
                  top = push(top, floor, position, step.id);
                }
                step = step.next;
                continue;
              }
            }
          }
          case Step.SPLIT -> {
            boolean open = step.next.admits(text, position);
            for (; !open && step.other.op == Step.SPLIT && step.other.joinSlot < 0; work++) {
              step = step.other;
              open = step.next.admits(text, position);
            }
            if (!open) {
              step = step.other;
              continue;
            } else if (step.other.admits(text, position)) {
              top = push(top, position, step.id);
            }
            step = step.next;
            continue;
          }
          case Step.START -> {
            if (position == subject.begin && !subject.notBol) {
              step = step.next;
              continue;
            }
          }
          case Step.END -> {
            if (position == text.length() && !subject.notEol) {
              step = step.next;
              continue;
            }
          }
          default -> throw new AssertionError(step.op);
        }
      }
      // The step failed, so go back to the latest choice.
      position = FAILED;
      while (position == FAILED) {
        if (top == 0) {
          return finish(subject, work, FAILED);
        }
        int tag = stack[--top];
        int value = stack[--top];
        if (tag < 0) {
          captures[~tag] = value;
        } else if (steps.get(tag).op == Step.SPLIT) {
          position = value;
          step = steps.get(tag).other;
        } else {
          int floor = stack[--top];
          position = giveBack(steps.get(tag), text, floor, value - 1);
          if (position > floor) {
            top = push(top, floor, position, tag);
          }
          step = steps.get(tag).next;
        }
      }
    }
    return finish(subject, work, GAVE_UP);
  }

  private static int finish(Subject subject, long work, int outcome) {
    pay(subject, work);
    return outcome;
  }

  private static void pay(Subject subject, long work) {
    subject.patience -= work;
    subject.spend(work);
  }

  /** How many chars of a string step match at a position. */
  private static int matchString(Step step, String text, int position) {
    CharSet[] sets = step.sets;
    if (sets.length > text.length() - position) {
      return 0;
    }
    int matched = 0;
    while (matched < sets.length && sets[matched].contains(text.charAt(position + matched))) {
      matched++;
    }
    return matched;
  }

  /** The position after one member of the step's set, or {@link #FAILED}. */
  private static int afterOne(Step step, String text, int position) {
    if (position == text.length()) {
      return FAILED;
    }
    int codePoint = text.codePointAt(position);
    return step.set.contains(codePoint) ? position + Character.charCount(codePoint) : FAILED;
  }

  private static int runEnd(Step run, String text, int from) {
    return run.table == null ? text.length() : run.table.span(text, from);
  }

  /** Stops short of where this run has been before, since all from there on has failed. */
  private static int runEnd(Step run, String text, int from, Visited visited) {
    int end = from;
    while (true) {
      int next = afterOne(run, text, end);
      if (next == FAILED || !visited.add(run.slot, next)) {
        return end;
      }
      end = next;
    }
  }

  /** The last position from {@code floor} to {@code from} at which a run could usefully end. */
  private static int giveBack(Step run, String text, int floor, int from) {
    Step next = run.next;
    CharSet second = run.secondAfter;
    int position = from;
    if (position == text.length()) {
      if (next.atEnd) {
        return position;
      }
      position--;
    }
    for (; position >= floor; position--) {
      char c = text.charAt(position);
      if (next.admits(c)
          && (second == null
              || (position + 1 < text.length() && second.contains(text.charAt(position + 1))))
          && !(Character.isLowSurrogate(c)
              && position > floor
              && Character.isHighSurrogate(text.charAt(position - 1)))) {
        return position;
      }
    }
    return FAILED;
  }

  private int push(int top, int floor, int position, int tag) {
    int raised = push(top, floor, position);
    stack[raised] = tag;
    return raised + 1;
  }

  // Always leaves room for a third entry.
  private int push(int top, int value, int tag) {
    if (top + 3 > stack.length) {
      int length = Integer.highestOneBit(stack.length) * 2;
      Subject.checkMemory((long) length * Integer.BYTES);
      stack = Arrays.copyOf(stack, length);
    }
    stack[top] = value;
    stack[top + 1] = tag;
    return top + 2;
  }

  void trim() {
    if (stack.length > KEPT_STACK) {
      stack = new int[FIRST_STACK];
    }
  }
}
