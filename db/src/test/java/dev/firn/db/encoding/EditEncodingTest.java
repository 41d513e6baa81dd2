package dev.firn.db.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Edits;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.RandomValues;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EditEncodingTest {
  @Test
  void storedCopyFollowsAnyRunOfEdits() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      RandomValues values = new RandomValues(random);
      List<Value> history = new ArrayList<>(List.of(values.any(2)));
      Value saved = history.get(0);
      Value copy = Decoder.decode(Encoder.encode(saved));
      for (int commit = 0; commit < 30; commit++) {
        Value now = random.nextInt(6) > 0 ? saved : history.get(random.nextInt(history.size()));
        for (int edits = random.nextInt(random.nextBoolean() ? 3 : 40); edits > 0; edits--) {
          now = values.edit(now);
          history.add(now);
        }
        copy = Decoder.decodeEdit(Encoder.encode(Edits.between(saved, now))).applyTo(copy);
        assertThat(copy.toString()).as("seed %d", seed).isEqualTo(now.toString());
        saved = now;
      }
    }
  }

  private static int cost(Value old, Value now) {
    return Encoder.encode(Edits.between(old, now)).length;
  }

  @Test
  void smallChangeToLargeValueIsSmall() {
    ListValue list = ListValue.copyOf(IntStream.range(0, 20_000).mapToObj(Int::of).toList());
    ListValue grown = list.append(Int.ONE);
    Dict dict = Dict.EMPTY;
    for (Value key : list) {
      dict = dict.with(key, key);
    }
    Text text = Text.of("x".repeat(20_000));
    Buffer buffer = Buffer.of(new byte[20_000]);
    Dict outer = Dict.EMPTY.with(Int.ONE, ListValue.of(Int.ZERO, list));
    assertThat(
            List.of(
                cost(list, grown),
                cost(list, list.with(5, Int.ZERO).with(19_000, Int.ZERO)),
                cost(list, list.without(7000)),
                cost(list, list.insert(0, Int.ONE)),
                cost(list, list.slice(1, 20_000).append(Int.ONE)),
                cost(grown, grown.slice(2, 20_000).append(Int.ONE).with(9, Int.ONE)),
                cost(dict, dict.with(Text.EMPTY, Int.ONE).without(Int.of(70))),
                cost(text, text.concat(Text.of("y"))),
                cost(text, text.slice(5, 20_000)),
                cost(buffer, buffer.append(1)),
                cost(outer, outer.with(Int.ONE, ListValue.of(Int.ZERO, grown))),
                cost(Frob.of(Ref.NONE, list), Frob.of(Ref.NONE, grown))))
        .allMatch(bytes -> bytes < 40);
  }

  @Test
  void sharedPartsAreWrittenOnceAndSharedAgain() {
    Value doubled = Text.of("x".repeat(300));
    for (int i = 0; i < 60; i++) {
      doubled = ListValue.of(doubled, doubled);
    }
    byte[] bytes = Encoder.encode(doubled);
    ListValue copy = (ListValue) Decoder.decode(bytes);
    assertThat(bytes).hasSizeLessThan(700);
    assertThat(copy.get(0) == copy.get(1)).isTrue();
    assertThat(Encoder.encode(copy)).isEqualTo(bytes);
    assertThat(Encoder.lengthOf(copy)).isEqualTo(bytes.length);
    assertThat(cost(doubled, copy)).isLessThan(3000);
  }

  @Test
  void changeOfCaseIsNotLost() {
    ListValue list = ListValue.copyOf(Collections.nCopies(100, Text.of("a")));
    Value edited = Edits.between(list, list.with(1, Text.of("A"))).applyTo(list);
    assertThat(edited.toString()).startsWith("[\"a\", \"A\", ");
  }

  @Test
  void bytesThatAreNoValueAreRefused() {
    byte[] whole = Encoder.encode(ListValue.of(Text.of("abc"), Int.of(1L << 40)));
    for (int length = 0; length <= whole.length + 1; length++) {
      byte[] wrong = Arrays.copyOf(whole, length);
      if (length != whole.length) {
        assertThatThrownBy(() -> Decoder.decode(wrong)).isInstanceOf(RuntimeException.class);
      }
    }
  }
}
