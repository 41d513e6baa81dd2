package dev.firn.regex.bytecode;

import dev.firn.regex.automaton.Subject;
import dev.firn.regex.syntax.CaseFolding;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What every generated class extends, and the methods that it calls. Threads may share an instance.
 *
 * <p>It hands a search over to its fallback when its steps outrun their allowance, and when it
 * would have to tell the halves of a surrogate pair apart.
 */
abstract class GeneratedMatcher extends TextMatcher {
  /** What {@link #again} gives for a text that differs. */
  static final int DIFFERS = -1;

  private static final int MEETS_PAIR = -2;
  private static final int LARGEST_SPARE = 1 << 10;
  private static final int LARGEST_STACK = 1 << 16;

  final TextMatcher fallback;

  /**
   * What scans step by. With a stride that it knew, the JIT compiler would unroll each of them, at
   * a cost that a run of a few characters never repays.
   */
  final int stride;

  // A race on this is harmless: its fields are final, so no thread takes another's for its own.
  private @Nullable Spare spare;

  /** A stack that the first thread to need one keeps between searches. */
  private static final class Spare {
    final Thread owner = Thread.currentThread();
    final int[] stack;

    Spare(int[] stack) {
      this.stack = stack;
    }

    boolean isMine() {
      return Thread.currentThread().equals(owner);
    }
  }

  GeneratedMatcher(TextMatcher fallback) {
    this.fallback = fallback;
    stride = 1;
  }

  static Object constant(MethodHandles.Lookup lookup, int number) throws IllegalAccessException {
    return MethodHandles.classDataAt(lookup, ConstantDescs.DEFAULT_NAME, Object.class, number);
  }

  static int allowance(@Nullable Subject subject, int length, int stepsPerChar) {
    return subject == null ? Subject.allowance(length, stepsPerChar) : subject.allowance;
  }

  static void keepAllowance(@Nullable Subject subject, int left) {
    if (subject != null) {
      subject.allowance = left;
    }
  }

  static int begin(@Nullable Subject subject) {
    return subject == null ? 0 : subject.begin;
  }

  /** Where {@code ^} matches, or -1. */
  static int lineBegin(@Nullable Subject subject) {
    return subject == null ? 0 : subject.notBol ? -1 : subject.begin;
  }

  /** Where {@code $} matches, or -1. */
  static int lineEnd(@Nullable Subject subject, int length) {
    return subject != null && subject.notEol ? -1 : length;
  }

  /** A stack with so many entries, or null if that is too many. */
  final int @Nullable [] room(int @Nullable [] stack, int size) {
    if (stack != null && size <= stack.length) {
      return stack;
    }
    Spare kept = spare;
    return stack == null && kept != null && kept.isMine() && size <= kept.stack.length
        ? kept.stack
        : grow(stack, size);
  }

  private int @Nullable [] grow(int @Nullable [] stack, int size) {
    if (size > LARGEST_STACK) {
      return null;
    }
    int[] grown = stack == null ? new int[2 * size] : Arrays.copyOf(stack, 2 * size);
    Spare kept = spare;
    if (grown.length <= LARGEST_SPARE && (kept == null || kept.isMine())) {
      spare = new Spare(grown);
    }
    return grown;
  }

  /**
   * Where the text from {@code from} to {@code to} ends if it is matched again at a position;
   * {@link #DIFFERS}; or less if that is undecided.
   */
  static int again(String text, int from, int to, int position, int end, boolean caseless) {
    if (from < 0 || to - from > end - position) {
      return DIFFERS;
    }
    for (int i = 0; i < to - from; i++) {
      char wanted = text.charAt(from + i);
      if (Character.isSurrogate(wanted)) {
        return MEETS_PAIR;
      } else if (!isSame(wanted, text.charAt(position + i), caseless)) {
        return DIFFERS;
      }
    }
    return position + to - from;
  }

  static int again(byte[] text, int from, int to, int position, int end, boolean caseless) {
    int length = to - from;
    int same = 0;
    while (same < Math.min(length, end - position)
        && isSame(text[from + same] & 0xFF, text[position + same] & 0xFF, caseless)) {
      same++;
    }
    return from >= 0 && same == length ? position + length : DIFFERS;
  }

  private static boolean isSame(int one, int other, boolean caseless) {
    return one == other || (caseless && CaseFolding.fold(one) == CaseFolding.fold(other));
  }
}
