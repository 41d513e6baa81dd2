package dev.firn.db.value;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A ColdC string: indexed by code point, and equal to another whatever the case. A long string that
 * was made by appending is a prefix of a builder that it shares with its relatives, so that
 * appending again copies only what is new. The rest of a long string is a view of it, so that
 * taking words off the front copies only the words.
 */
public final class Text extends Value {
  private static final int EMPTY_WEIGHT = 24;
  private static final int SHORT = 256;
  private static final int LONG = 2048;
  private static final int STRIDE = 16;

  /** So near the start, counting code points is quicker than making landmarks. */
  private static final int NEAR = 64;

  public static final Text EMPTY = of("");

  private static final Text[] ASCII = ascii();

  /** The content: a string, or until one is asked for, the builder or a tail. */
  private CharSequence content;

  final @Nullable StringBuilder builder;
  private final int length;
  private int hash;
  private @Nullable Landmarks landmarks;
  private @Nullable Object compiled;

  private Text(CharSequence content, @Nullable StringBuilder builder, int length) {
    super((long) EMPTY_WEIGHT + content.length());
    this.content = content;
    this.builder = builder;
    this.length = length;
  }

  private static Text[] ascii() {
    Text[] all = new Text[0x80];
    for (int c = 0; c < all.length; c++) {
      all[c] = of(Character.toString(c));
    }
    return all;
  }

  public static Text of(String string) {
    return new Text(string, null, string.codePointCount(0, string.length()));
  }

  public static Text ofCodePoint(int codePoint) {
    return codePoint < ASCII.length ? ASCII[codePoint] : of(Character.toString(codePoint));
  }

  /** The number of code points. */
  public int length() {
    return length;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** The number of UTF-16 units. */
  int units() {
    return weight - EMPTY_WEIGHT;
  }

  public int codePointAt(int index) {
    Objects.checkIndex(index, length);
    if (length == units()) {
      return content instanceof String string ? string.charAt(index) : content.charAt(index);
    }
    return Character.codePointAt(content, offsetOf(index));
  }

  /** The UTF-16 offset, in {@link #toString}, of a code point index from 0 to the length. */
  public int offsetOf(int index) {
    if (length == units()) {
      return index;
    }
    if (index < NEAR || index == length) {
      return index == length ? units() : Character.offsetByCodePoints(content, 0, index);
    }
    return Character.offsetByCodePoints(
        content, landmarks().offsets[index / STRIDE], index % STRIDE);
  }

  /** The code point index of a UTF-16 offset: the inverse of {@link #offsetOf}. */
  public int indexAt(int offset) {
    if (length == units()) {
      return offset;
    }
    if (offset < NEAR) {
      return Character.codePointCount(content, 0, offset);
    }
    int[] offsets = landmarks().offsets;
    int found = Arrays.binarySearch(offsets, offset);
    int mark = found >= 0 ? found : -found - 2;
    return mark * STRIDE + Character.codePointCount(content, offsets[mark], offset);
  }

  private Landmarks landmarks() {
    Landmarks known = landmarks;
    if (known == null) {
      known = new Landmarks(content, length);
      landmarks = known;
    }
    return known;
  }

  public Text slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    if (to - from == length) {
      return this;
    }
    if (to - from == 1) {
      return ofCodePoint(codePointAt(from));
    }
    int start = offsetOf(from);
    if (to == length && units() - start >= Math.max(LONG, start)) {
      return new Text(tailFrom(start), null, to - from);
    }
    return new Text(between(start, offsetOf(to)), null, to - from);
  }

  private String between(int start, int end) {
    return content instanceof String string
        ? string.substring(start, end)
        : content.subSequence(start, end).toString();
  }

  /** A view, unless that would keep alive more than it shows. */
  private CharSequence tailFrom(int start) {
    Tail all = asTail();
    Tail rest = new Tail(all.whole(), all.start() + start);
    return rest.start() > rest.length() ? rest.toString() : rest;
  }

  private Tail asTail() {
    return content instanceof Tail tail ? tail : new Tail(toString(), 0);
  }

  public Text concat(Text other) {
    if (length == 0 || other.length == 0) {
      return length == 0 ? other : this;
    }
    if (units() < SHORT) {
      return new Text(toString().concat(other.toString()), null, length + other.length);
    }
    return concatLong(other);
  }

  private Text concatLong(Text other) {
    String added = other.toString();
    StringBuilder shared = builder;
    if (shared == null || shared.length() != units()) {
      if (added.length() >= units()) {
        return new Text(toString().concat(added), null, length + other.length);
      }
      shared = new StringBuilder(units() + added.length() + SHORT).append(toString());
    }
    shared.append(added);
    return new Text(shared, shared, length + other.length);
  }

  /** The first index of a needle from {@code from} on, or -1. */
  public int indexOfIgnoreCase(Text needle, int from) {
    if (from > length) {
      return -1;
    }
    Tail tail = asTail();
    int offset = Caseless.indexOf(tail.whole(), needle.toString(), tail.start() + offsetOf(from));
    return offset < 0 ? -1 : indexAt(offset - tail.start());
  }

  public int compareIgnoreCase(Text other) {
    return Caseless.compare(toString(), other.toString());
  }

  /** What was last compiled from this string, such as a pattern. */
  public @Nullable Object compiled() {
    return compiled;
  }

  public void compiled(Object form) {
    compiled = form;
  }

  @Override
  public Type type() {
    return Type.STRING;
  }

  @Override
  public boolean isTrue() {
    return length != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text that
        && weight == that.weight
        && Caseless.equal(toString(), that.toString());
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = Caseless.hash(toString());
      hash = known;
    }
    return known;
  }

  /** The content itself, not its literal. */
  @Override
  public String toString() {
    return content instanceof String string ? string : flatten();
  }

  private String flatten() {
    String string = between(0, units());
    content = string;
    return string;
  }

  /** A string from an offset on. */
  private record Tail(String whole, int start) implements CharSequence {
    @Override
    public int length() {
      return whole.length() - start;
    }

    @Override
    public char charAt(int index) {
      return whole.charAt(start + index);
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return whole.substring(start + from, start + to);
    }

    @Override
    public String toString() {
      return whole.substring(start);
    }
  }

  /** The offset of every sixteenth code point, for strings that hold surrogate pairs. */
  private static final class Landmarks {
    final int[] offsets;

    Landmarks(CharSequence content, int length) {
      offsets = new int[length / STRIDE + 1];
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] = Character.offsetByCodePoints(content, offsets[i - 1], STRIDE);
      }
    }
  }
}
