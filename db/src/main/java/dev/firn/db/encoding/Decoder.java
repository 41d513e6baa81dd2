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
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads what {@link Encoder} wrote. Anything else is an unchecked exception. */
public final class Decoder {
  private final ByteBuffer in;
  private final List<Value> kept = new ArrayList<>();

  private Decoder(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  public static Value decode(byte[] bytes) {
    Decoder decoder = new Decoder(bytes);
    return decoder.whole(decoder.value());
  }

  public static Edit decodeEdit(byte[] bytes) {
    Decoder decoder = new Decoder(bytes);
    return decoder.whole(decoder.edit());
  }

  private <T> T whole(T result) {
    if (in.hasRemaining()) {
      throw new IllegalArgumentException("bytes are left after the value");
    }
    return result;
  }

  private Edit edit() {
    int tag = in.get();
    return switch (tag) {
      case Tag.SPLICE -> new Edit.Splice(index(), index(), value(), index());
      case Tag.AT -> new Edit.At(value(), edit());
      case Tag.REMOVE -> new Edit.Remove(value());
      case Tag.STEPS -> steps();
      default -> new Edit.Replace(value(tag));
    };
  }

  private Edit steps() {
    List<Edit> steps = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      steps.add(edit());
    }
    return new Edit.Steps(steps);
  }

  private Value value() {
    return value(in.get());
  }

  private Value value(int tag) {
    return switch (tag) {
      case Tag.INTEGER -> Int.of(number());
      case Tag.FLOAT -> Real.of(Double.longBitsToDouble(Long.reverseBytes(number())));
      case Tag.STRING -> Text.of(string());
      case Tag.OBJECT -> Ref.of(number());
      case Tag.SYMBOL -> Symbol.of(string());
      case Tag.ERROR -> ErrorCode.of(string());
      case Tag.LIST -> list();
      case Tag.DICTIONARY -> dictionary();
      case Tag.BUFFER -> Buffer.of(bytes());
      case Tag.FROB -> Frob.of(Ref.of(number()), value());
      case Tag.HANDLED_FROB -> Frob.of(Ref.of(number()), value(), (Symbol) value());
      case Tag.KEEP -> keep(value());
      case Tag.AGAIN -> kept.get(index());
      default -> throw new IllegalArgumentException("unknown tag " + tag);
    };
  }

  private Value keep(Value value) {
    kept.add(value);
    return value;
  }

  private Value list() {
    Value[] items = new Value[count()];
    for (int i = 0; i < items.length; i++) {
      items[i] = value();
    }
    return items.length == 0 ? ListValue.EMPTY : ListValue.of(items);
  }

  private Value dictionary() {
    Dict dict = Dict.EMPTY;
    for (int left = count(); left > 0; left--) {
      dict = dict.with(value(), value());
    }
    return dict;
  }

  private String string() {
    int length = count();
    int start = in.position();
    in.position(start + length);
    return new String(in.array(), start, length, UTF_8);
  }

  private byte[] bytes() {
    byte[] bytes = new byte[count()];
    in.get(bytes);
    return bytes;
  }

  /** A number of things that follow, each of at least a byte. */
  private int count() {
    return Objects.checkIndex(index(), in.remaining() + 1);
  }

  private int index() {
    return Math.toIntExact(number());
  }

  private long number() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte octet = in.get();
      zigzag |= (octet & 0x7FL) << shift;
      if (octet >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new IllegalArgumentException("a number is too long");
  }
}
