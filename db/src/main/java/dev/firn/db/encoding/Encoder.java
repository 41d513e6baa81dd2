package dev.firn.db.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Edit;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value or an edit as a tag and its parts, with whole numbers in seven-bit groups. An edit
 * that replaces a value is written as that value. A large part that stands in several places is
 * written once, so that what was shared in memory is shared again when it is read.
 */
public final class Encoder {
  /** A lighter part costs about as much to write again as to remember. */
  private static final int WORTH_KEEPING = 256;

  /** A value this heavy is measured first: growing an array to fit would take thrice the memory. */
  private static final int HUGE = 16 << 20;

  private static final int FIRST_CAPACITY = 64;

  private @Nullable IdentityHashMap<Value, Integer> kept;
  private byte[] bytes;
  private int size;

  /** Whether only the length is wanted; if so, the bytes that have been thrown away. */
  private final boolean isMeasuring;

  private long discarded;

  private Encoder(int capacity, boolean isMeasuring) {
    this.bytes = new byte[capacity];
    this.isMeasuring = isMeasuring;
  }

  /** The length of a value's encoding, found without the memory that it would take. */
  public static long lengthOf(Value value) {
    return lengthOf(new Edit.Replace(value));
  }

  public static long lengthOf(Edit edit) {
    Encoder encoder = new Encoder(FIRST_CAPACITY, true);
    encoder.whole(edit);
    return encoder.discarded + encoder.size;
  }

  public static byte[] encode(Value value) {
    int capacity = value.weight() < HUGE ? FIRST_CAPACITY : Math.toIntExact(lengthOf(value));
    return encode(new Edit.Replace(value), capacity);
  }

  public static byte[] encode(Edit edit) {
    return encode(edit, FIRST_CAPACITY);
  }

  private static byte[] encode(Edit edit, int capacity) {
    Encoder encoder = new Encoder(capacity, false);
    encoder.whole(edit);
    byte[] bytes = encoder.bytes;
    return encoder.size == bytes.length ? bytes : Arrays.copyOf(bytes, encoder.size);
  }

  /** The outermost value cannot come again, so it is not kept. */
  private void whole(Edit edit) {
    if (edit instanceof Edit.Replace replace) {
      inFull(replace.value());
    } else {
      edit(edit);
    }
  }

  private void edit(Edit edit) {
    if (edit instanceof Edit.Replace replace) {
      value(replace.value());
    } else if (edit instanceof Edit.Splice splice) {
      tagged(Tag.SPLICE, splice.from());
      number(splice.to());
      value(splice.inserted());
      number(splice.suffix());
    } else if (edit instanceof Edit.At at) {
      put(Tag.AT);
      value(at.key());
      edit(at.edit());
    } else if (edit instanceof Edit.Remove remove) {
      put(Tag.REMOVE);
      value(remove.key());
    } else {
      List<Edit> steps = ((Edit.Steps) edit).edits();
      tagged(Tag.STEPS, steps.size());
      steps.forEach(this::edit);
    }
  }

  private void value(Value value) {
    if (value.weight() < WORTH_KEEPING) {
      inFull(value);
      return;
    }
    if (kept == null) {
      kept = new IdentityHashMap<>();
    }
    Integer number = kept.get(value);
    if (number == null) {
      put(Tag.KEEP);
      inFull(value);
      kept.put(value, kept.size());
    } else {
      tagged(Tag.AGAIN, number);
    }
  }

  private void inFull(Value value) {
    switch (value.type()) {
      case INTEGER -> tagged(Tag.INTEGER, ((Int) value).value());
      case FLOAT -> {
        // Round numbers end in zero bits, which cost nothing at the high end.
        tagged(Tag.FLOAT, Long.reverseBytes(Double.doubleToLongBits(((Real) value).value())));
      }
      case STRING -> bytes(Tag.STRING, ((Text) value).toUtf8());
      case OBJNUM -> tagged(Tag.OBJECT, ((Ref) value).id());
      case SYMBOL -> bytes(Tag.SYMBOL, ((Symbol) value).name().getBytes(UTF_8));
      case ERROR -> bytes(Tag.ERROR, ((ErrorCode) value).name().getBytes(UTF_8));
      case BUFFER -> bytes(Tag.BUFFER, ((Buffer) value).toByteArray());
      case LIST -> list((ListValue) value);
      case DICTIONARY -> dictionary((Dict) value);
      case FROB -> frob((Frob) value);
    }
  }

  private void list(ListValue list) {
    tagged(Tag.LIST, list.size());
    for (int i = 0; i < list.size(); i++) {
      value(list.get(i));
    }
  }

  private void dictionary(Dict dict) {
    tagged(Tag.DICTIONARY, dict.size());
    for (int i = 0; i < dict.size(); i++) {
      value(dict.keyAt(i));
      value(dict.valueAt(i));
    }
  }

  private void frob(Frob frob) {
    Symbol handler = frob.handler();
    tagged(handler == null ? Tag.FROB : Tag.HANDLED_FROB, frob.frobClass().id());
    value(frob.representation());
    if (handler != null) {
      value(handler);
    }
  }

  private void bytes(int tag, byte[] content) {
    tagged(tag, content.length);
    reserve(content.length);
    System.arraycopy(content, 0, bytes, size, content.length);
    size += content.length;
  }

  private void tagged(int tag, long number) {
    put(tag);
    number(number);
  }

  private void number(long number) {
    long zigzag = (number << 1) ^ (number >> 63);
    while ((zigzag & ~0x7FL) != 0) {
      put((int) zigzag | 0x80);
      zigzag >>>= 7;
    }
    put((int) zigzag);
  }

  private void put(int octet) {
    reserve(1);
    bytes[size++] = (byte) octet;
  }

  private void reserve(int more) {
    if (isMeasuring && bytes.length - size < more) {
      discarded += size;
      size = 0;
    }
    if (bytes.length - size < more) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), size + size / 2));
    }
  }
}
