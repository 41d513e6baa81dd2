package dev.firn.db.value;

import java.util.Random;
import java.util.stream.Stream;

/** Makes values, and edits them in every way that shares storage. */
public final class RandomValues {
  private final Random random;

  public RandomValues(Random random) {
    this.random = random;
  }

  public Value scalar() {
    return switch (random.nextInt(7)) {
      case 0 -> Int.of(random.nextLong() >> random.nextInt(64));
      case 1 -> Real.of(random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
      case 2 -> Ref.of(random.nextInt(50) - 2);
      case 3 -> Symbol.of("s" + random.nextInt(50));
      case 4 -> ErrorCode.of("e " + random.nextInt(5));
      default -> text(random.nextInt(6));
    };
  }

  public Text text(int length) {
    int[] alphabet = "aAbB \"\\é𐐀".codePoints().toArray();
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length).forEach(i -> text.appendCodePoint(alphabet[i]));
    return Text.of(text.toString());
  }

  private Buffer buffer(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Buffer.of(bytes);
  }

  public Value any(int depth) {
    int size = random.nextInt(random.nextBoolean() ? 5 : 150);
    return switch (depth == 0 ? -1 : random.nextInt(7)) {
      case 0, 1 ->
          ListValue.of(Stream.generate(() -> part(depth)).limit(size).toArray(Value[]::new));
      case 2, 3 -> {
        Dict dict = Dict.EMPTY;
        for (int i = 0; i < size; i++) {
          dict = dict.with(scalar(), part(depth));
        }
        yield dict;
      }
      case 4 -> text(size * 8);
      case 5 -> buffer(size * 8);
      case 6 -> Frob.of(Ref.of(3), any(depth - 1), random.nextBoolean() ? null : Symbol.of("h"));
      default -> scalar();
    };
  }

  private Value part(int depth) {
    return random.nextInt(20) == 0 ? any(depth - 1) : scalar();
  }

  /** The value after one small change. */
  public Value edit(Value value) {
    if (value instanceof ListValue list && !list.isEmpty()) {
      int at = random.nextInt(list.size());
      return switch (random.nextInt(9)) {
        case 0 -> list.slice(1, list.size());
        case 1 -> list.slice(0, list.size() - 1);
        case 2 -> random.nextBoolean() ? list.without(at) : list.insert(at, scalar());
        case 3 -> list.concat(ListValue.of(scalar(), part(2)));
        case 4, 5 -> list.append(scalar());
        default -> list.with(at, edit(list.get(at)));
      };
    }
    if (value instanceof Dict dict) {
      Value key = scalar();
      Value old = dict.get(key);
      if (old == null && !dict.isEmpty() && random.nextInt(12) == 0) {
        key = dict.keyAt(random.nextInt(dict.size()));
        old = dict.get(key);
      }
      return old == null
          ? dict.with(key, part(2))
          : random.nextBoolean() ? dict.without(key) : dict.with(key, edit(old));
    }
    if (value instanceof Text text && text.length() > 10) {
      int at = random.nextInt(text.length());
      return switch (random.nextInt(6)) {
        case 0 -> text.slice(0, at).concat(text(1)).concat(text.slice(at + 1, text.length()));
        case 1 -> text.slice(at % 5, text.length() - at % 2);
        default -> text.concat(text(3));
      };
    }
    if (value instanceof Buffer buffer && buffer.length() > 2) {
      return switch (random.nextInt(4)) {
        case 0 -> buffer.slice(1, buffer.length() - 1);
        case 1 -> buffer.concat(buffer(4));
        default -> buffer.with(random.nextInt(buffer.length()), random.nextInt(256));
      };
    }
    if (value instanceof Frob frob) {
      return Frob.of(frob.frobClass(), edit(frob.representation()), frob.handler());
    }
    return part(2);
  }
}
