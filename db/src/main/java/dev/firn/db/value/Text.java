package dev.firn.db.value;

import static dev.firn.db.value.TextArrays.NARROW;
import static dev.firn.db.value.TextArrays.START;
import static dev.firn.db.value.TextArrays.WIDE;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A ColdC string: indexed by code point, and equal to another whatever the case.
 *
 * <p>It is a window on one of the {@link TextArrays}. A slice shares the array, and appending
 * writes into spare room past the window unless another string has done so first. What a window
 * shows never changes. {@link #of(String)} and {@link #toString} copy, so hot code stays with the
 * methods here, {@link TextSearch} and {@link TextBuilder}.
 */
public final class Text extends Value {
  private static final int EMPTY_WEIGHT = 24;

  /** An array of up to this many bytes is not worth a copy to be rid of. */
  static final int SMALL_ARRAY = 192;

  public static final Text EMPTY = of("");

  private static final Text[] LETTERS = letters();

  final byte[] bytes;
  final int offset;
  final byte shift;
  private int hash;

  /** What {@link #toString} gave: a string, in a {@link Utf16} if it has surrogate pairs. */
  private @Nullable Object written;

  private @Nullable Object compiled;

  /** A window of so many bytes. */
  Text(byte[] bytes, int offset, int size, int shift) {
    super((long) EMPTY_WEIGHT + size);
    this.bytes = bytes;
    this.offset = offset;
    this.shift = (byte) shift;
  }

  private static Text[] letters() {
    Text[] all = new Text[0x100];
    for (int c = 0; c < all.length; c++) {
      byte[] array = TextArrays.allocate(1);
      array[START] = (byte) c;
      all[c] = new Text(array, START, 1, NARROW);
    }
    return all;
  }

  @SuppressWarnings("deprecation") // Taking the low byte of each character is just what is wanted.
  public static Text of(String string) {
    for (int i = 0; i < string.length(); i++) {
      if (string.charAt(i) > 0xFF) {
        return ofWide(string);
      }
    }
    byte[] array = TextArrays.allocate(string.length());
    string.getBytes(0, string.length(), array, START);
    return new Text(array, START, string.length(), NARROW);
  }

  private static Text ofWide(String string) {
    long size = (long) string.codePointCount(0, string.length()) << WIDE;
    byte[] array = TextArrays.allocate(size);
    int unit = 0;
    for (int at = 0; at < size; at += Integer.BYTES) {
      int codePoint = string.codePointAt(unit);
      TextArrays.set(array, START + at, WIDE, codePoint);
      unit += Character.charCount(codePoint);
    }
    return new Text(array, START, (int) size, WIDE);
  }

  /** An integer in decimal. */
  public static Text of(long number) {
    if (number < 0 || number > Integer.MAX_VALUE) {
      return of(Long.toString(number));
    }
    int end = START + "2147483647".length();
    byte[] array = TextArrays.allocate(end - START);
    int at = end;
    int rest = (int) number;
    do {
      array[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest != 0);
    return new Text(array, at, end - at, NARROW);
  }

  public static Text ofCodePoint(int codePoint) {
    return codePoint < LETTERS.length ? LETTERS[codePoint] : of(Character.toString(codePoint));
  }

  /** One character for each byte. */
  public static Text ofLatin1(byte[] source, int from, int to) {
    byte[] array = TextArrays.allocate(to - from);
    System.arraycopy(source, from, array, START, to - from);
    return new Text(array, START, to - from, NARROW);
  }

  public static Text ofLatin1(Buffer buffer) {
    buffer.refresh();
    return ofLatin1(buffer.bytes, buffer.offset, buffer.offset + buffer.length());
  }

  /** The number of code points. */
  public int length() {
    return size() >> shift;
  }

  /** The number of bytes in the window. */
  int size() {
    return weight - EMPTY_WEIGHT;
  }

  public boolean isEmpty() {
    return weight == EMPTY_WEIGHT;
  }

  public int codePointAt(int index) {
    return shift == NARROW
        ? bytes[offset + Objects.checkIndex(index, weight - EMPTY_WEIGHT)] & 0xFF
        : at(Objects.checkIndex(index, length()));
  }

  /** The code point at an index that is known to fit. */
  int at(int index) {
    return shift == NARROW
        ? bytes[offset + index] & 0xFF
        : TextArrays.get(bytes, offset + (index << WIDE), WIDE);
  }

  /** The shared array, not to be changed, if it has a byte for each character. */
  public byte @Nullable [] latin1Array() {
    return shift == NARROW ? bytes : null;
  }

  /** Where this string starts in {@link #latin1Array}. */
  public int arrayOffset() {
    return offset;
  }

  /** Whether it is narrow and all ASCII. */
  boolean isPlain() {
    long seen = 0;
    for (int at = offset, end = offset + size(); at < end; at += Long.BYTES) {
      seen |= TextArrays.word(bytes, at, end);
    }
    return shift == NARROW && (seen & TextArrays.HIGH_BITS) == 0;
  }

  public Text slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    int size = (to - from) << shift;
    int start = offset + (from << shift);
    // A narrow window would keep a large array alive.
    return bytes.length <= SMALL_ARRAY || size >= bytes.length / 4
        ? new Text(bytes, start, size, shift)
        : copied(start, size);
  }

  private Text copied(int start, int size) {
    if (size <= 1) {
      return size == 0 ? EMPTY : LETTERS[bytes[start] & 0xFF];
    }
    byte[] array = TextArrays.allocate(size);
    TextArrays.copy(bytes, start, array, START, size);
    return new Text(array, START, size, shift);
  }

  public Text concat(Text other) {
    int end = offset + size();
    int added = other.size();
    if (TextArrays.fillMark(bytes) != end
        || added > TextArrays.limit(bytes) - end
        || shift != other.shift) {
      return concatWithoutRoom(other);
    }
    TextArrays.copy(other.bytes, other.offset, bytes, end, added);
    TextArrays.fillMark(bytes, end + added);
    return new Text(bytes, offset, size() + added, shift);
  }

  private Text concatWithoutRoom(Text other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    if (shift > other.shift) {
      return concat(new TextBuilder(other.length(), WIDE).append(other).build());
    }
    // The room grows with the left side, which is what a loop appends to.
    long capacity = (long) length() + other.length() + length() / 2 + 2 * Long.BYTES;
    return new TextBuilder(capacity, other.shift).append(this).append(other).build();
  }

  /** This string over and over, cut to a length. It must not be empty, unless the length is 0. */
  public Text repeatedTo(int length) {
    return new TextBuilder(length, shift).fill(this, length).build();
  }

  /** The first index of a needle from {@code from} on, or -1. */
  public int indexOfIgnoreCase(Text needle, int from) {
    return TextSearch.indexOf(this, needle, from, false);
  }

  public int compareIgnoreCase(Text other) {
    return Caseless.compare(this, other);
  }

  /** In capitals, one character for one. */
  public Text toUpperCase() {
    return isPlain() ? withCaseFlipped('a') : Caseless.map(this, Character::toUpperCase);
  }

  /** In small letters, one character for one. */
  public Text toLowerCase() {
    return isPlain() ? withCaseFlipped('A') : Caseless.map(this, Character::toLowerCase);
  }

  private Text withCaseFlipped(char first) {
    int size = size();
    byte[] array = TextArrays.allocate(size);
    for (int i = 0; i < size; i += Long.BYTES) {
      long word = TextArrays.word(bytes, offset + i);
      TextArrays.setWord(array, START + i, TextArrays.flipCase(word, first));
    }
    return new Text(array, START, size, NARROW);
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
    return !isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Text that
        && length() == that.length()
        && (isSameWord(that) || Caseless.mismatch(this, 0, that, 0, length()) < 0);
  }

  /** The usual way in which a key is equal: it is short, and its case is the same too. */
  private boolean isSameWord(Text that) {
    int size = size();
    if (size == 0 || size > Long.BYTES || shift != that.shift) {
      return false;
    }
    long differences = TextArrays.word(bytes, offset) ^ TextArrays.word(that.bytes, that.offset);
    return differences << ((Long.BYTES - size) * Byte.SIZE) == 0;
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = Caseless.hash(this);
      hash = known;
    }
    return known;
  }

  /** One byte for each character, all of which must be Latin-1. */
  public byte[] toLatin1() {
    return shift == NARROW
        ? Arrays.copyOfRange(bytes, offset, offset + size())
        : write().getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Unlike {@link #toString}, this leaves no second copy with the string. */
  public byte[] toUtf8() {
    return isPlain() ? toLatin1() : write().getBytes(StandardCharsets.UTF_8);
  }

  /** The length of {@link #toUtf8}. */
  public int utf8Length() {
    return isPlain() ? size() : toUtf8().length;
  }

  /** Copies {@link #toUtf8} into an array, and returns the index after it. */
  public int copyUtf8(byte[] target, int at) {
    if (isPlain()) {
      System.arraycopy(bytes, offset, target, at, size());
      return at + size();
    }
    byte[] encoded = toUtf8();
    System.arraycopy(encoded, 0, target, at, encoded.length);
    return at + encoded.length;
  }

  /** The content itself, not its literal. It is kept, for patterns that search it again. */
  @Override
  public String toString() {
    return written instanceof String string ? string : toStringSlowly();
  }

  private String toStringSlowly() {
    if (written instanceof Utf16 known) {
      return known.string();
    }
    String string = write();
    written = string.length() == length() ? string : new Utf16(string, length());
    return string;
  }

  private String write() {
    if (shift == NARROW) {
      return new String(bytes, offset, size(), StandardCharsets.ISO_8859_1);
    }
    StringBuilder out = new StringBuilder(length());
    for (int i = 0; i < length(); i++) {
      out.appendCodePoint(at(i));
    }
    return out.toString();
  }

  /** The UTF-16 offset, in {@link #toString}, of a code point index from 0 to the length. */
  public int offsetOf(int index) {
    Utf16 pairs = withPairs();
    return pairs == null ? index : pairs.offsetOf(index);
  }

  /** The code point index of a UTF-16 offset: the inverse of {@link #offsetOf}. */
  public int indexAt(int unit) {
    Utf16 pairs = withPairs();
    return pairs == null ? unit : pairs.indexAt(unit);
  }

  private @Nullable Utf16 withPairs() {
    return shift == NARROW || toString().length() == length() ? null : (Utf16) written;
  }
}
