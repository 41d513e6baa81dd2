package dev.firn.builtins.list;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LargeListsTest {
  @Test
  void unionOfLongListsKeepsTheFirstOfEach() {
    ListValue evens =
        ListValue.copyOf(IntStream.range(0, 300_000).mapToObj(i -> Int.of(2L * i)).toList());
    ListValue all = ListValue.copyOf(IntStream.range(0, 600_000).mapToObj(Int::of).toList());

    ListValue union = Sets.union(Limits.DEFAULT, evens, all);

    assertThat(union.size()).isEqualTo(600_000);
    assertThat(union.slice(299_999, 300_002).toArray())
        .containsExactly(Int.of(599_998), Int.of(1), Int.of(3));
  }

  @Test
  void unionCopesWithValuesThatEqualNothing() {
    ListValue nans =
        ListValue.copyOf(Stream.generate(() -> Real.of(Double.NaN)).limit(500_000).toList());

    assertThat(Sets.union(Limits.DEFAULT, nans, ListValue.EMPTY).size()).isEqualTo(500_000);
  }

  @Test
  void sortByKeysIsStable() {
    Random random = new Random(1);
    List<Int> keys = random.longs(5000, 0, 50).mapToObj(Int::of).toList();
    List<Int> positions = IntStream.range(0, keys.size()).mapToObj(Int::of).toList();

    ListValue sorted =
        Sorting.sort(Limits.DEFAULT, ListValue.copyOf(positions), ListValue.copyOf(keys));

    assertThat(List.of(sorted.toArray()))
        .isEqualTo(
            positions.stream()
                .sorted(Comparator.comparingLong(at -> keys.get((int) at.value()).value()))
                .toList());
  }

  @Test
  void ranksNeverChangeTheOrder() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "A", "b", "~", "é", "É", "😀", "long start ", "");
    Supplier<String> piece = () -> pieces.get(random.nextInt(pieces.size()));
    List<Supplier<Value>> kinds =
        List.of(
            () -> Int.of(random.nextLong() >> random.nextInt(64)),
            () -> Real.of(random.nextInt(-2, 3) * (1 + random.nextInt(9) * Math.ulp(1.0))),
            () -> Text.of(piece.get() + piece.get() + piece.get()));
    for (Supplier<Value> kind : kinds) {
      List<Value> keys = Stream.generate(kind).limit(3000).toList();

      assertThat(Sorting.sort(Limits.DEFAULT, ListValue.copyOf(keys), null))
          .hasToString(ListValue.copyOf(keys.stream().sorted(Values::compare).toList()).toString());
    }
  }
}
