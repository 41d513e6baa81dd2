package dev.firn.db.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void numbersEqualAcrossTypesOnlyWhenExact() {
    assertThat(Real.of(3)).isEqualTo(Int.of(3)).hasSameHashCodeAs(Int.of(3));
    assertThat(Real.of(-0.0)).isEqualTo(Real.of(0)).hasSameHashCodeAs(Int.ZERO);
    assertThat(Int.of((1L << 53) + 1)).isNotEqualTo(Real.of(0x1p53));
    assertThat(Int.of(Long.MAX_VALUE)).isNotEqualTo(Real.of(0x1p63));
    assertThat(Int.of(3)).isNotEqualTo(Ref.of(3));
  }

  @Test
  void stringsIgnoreCaseButSymbolsDoNot() {
    assertThat(Text.of("Éσ𐐀k"))
        .isEqualTo(Text.of("éς𐐨K"))
        .hasSameHashCodeAs(Text.of("éΣ𐐨\u212a"));
    assertThat(Text.of("I")).isNotEqualTo(Text.of("ı")).isNotEqualTo(Text.of("İ"));
    assertThat(Symbol.of("a")).isSameAs(Symbol.of("a")).isNotEqualTo(Symbol.of("A"));
  }

  @Test
  void dictionariesAreEqualOnlyInTheSameOrder() {
    Dict one = Dict.EMPTY.with(Int.ZERO, Int.ONE);
    Dict both = one.with(Int.ONE, Int.ONE);
    assertThat(both).isEqualTo(one.with(Int.ONE, Real.of(1)));
    assertThat(both).isNotEqualTo(both.without(Int.ZERO).with(Int.ZERO, Int.ONE));
  }

  @Test
  void sameKeysTakeOtherValues() {
    Dict template = Dict.EMPTY;
    Dict expected = Dict.EMPTY;
    for (int i = 0; i < 20; i++) {
      template = template.with(Int.of(i), Int.ZERO);
      expected = expected.with(Int.of(i), ListValue.of(Int.of(i)));
      Dict filled = template.withValues(expected.values().toArray());
      assertThat(filled).isEqualTo(expected);
      assertThat(filled.weight()).isEqualTo(expected.weight());
      assertThat(template.values()).containsOnly(Int.ZERO);
    }
  }

  @Test
  void emptyThingsErrorsAndNegativeObjectsAreFalse() {
    assertThat(
            List.<Value>of(
                Int.ZERO,
                Real.of(0),
                Text.EMPTY,
                ListValue.EMPTY,
                Dict.EMPTY,
                Buffer.EMPTY,
                Ref.NONE,
                ErrorCode.TYPE))
        .noneMatch(Value::isTrue);
    assertThat(
            List.<Value>of(Ref.of(0), Symbol.of(""), Frob.of(Ref.NONE, Dict.EMPTY), Text.of("0")))
        .allMatch(Value::isTrue);
  }

  @Test
  void ordersAsGenesisDoes() {
    assertThat(Values.compare(Text.of("_"), Text.of("A"))).isNegative();
    assertThat(Values.compare(Text.of("\uffe0"), Text.of("😀"))).isNegative();
    assertThat(Values.compare(Int.ONE, Real.of(1.5))).isNegative();
    assertThat(Values.compare(ListValue.of(Int.ZERO), ListValue.of(Int.ONE))).isNegative();
    assertThat(Values.compare(ListValue.EMPTY, ListValue.of(Int.ONE))).isPositive();
    assertThat(Values.compare(Int.ONE, Text.EMPTY)).isPositive();
    assertThat(Values.compare(Text.EMPTY, Int.ONE)).isPositive();
  }

  @Test
  void searchAgreesWithPlainSearchOfFoldedStrings() {
    Random random = new Random(2);
    for (int round = 0; round < 3000; round++) {
      StringBuilder made = new StringBuilder();
      random
          .ints(120, 0, 40)
          .forEach(n -> made.append(n == 0 ? "𐐀" : n == 1 ? "𐐨" : n < 9 ? "A" : "a"));
      Text text = Text.of(made.toString());
      int start = random.nextInt(60);
      Text needle = text.slice(start, start + random.nextInt(60));
      int from = random.nextInt(40);
      String lower = text.toString().toLowerCase(Locale.ROOT);
      int offset = lower.indexOf(needle.toString().toLowerCase(Locale.ROOT), text.offsetOf(from));
      assertThat(text.indexOfIgnoreCase(needle, from))
          .isEqualTo(offset < 0 ? -1 : lower.codePointCount(0, offset));
    }
  }

  @Test
  void integerAndFloatAreDifferentKeysButForZero() {
    Dict large = Dict.EMPTY;
    for (int i = 10; i < 30; i++) {
      large = large.with(Int.of(i), Int.ZERO);
    }
    for (Dict start : List.of(Dict.EMPTY, large)) {
      Dict dict =
          start
              .with(Int.ZERO, Int.ONE)
              .with(Int.ONE, Int.ONE)
              .with(ListValue.of(Int.ONE, Int.ONE), Int.ONE);
      assertThat(dict.containsKey(Real.of(0))).isTrue();
      assertThat(dict.containsKey(Real.of(1))).isFalse();
      assertThat(dict.containsKey(ListValue.of(Int.ONE, Real.of(1)))).isTrue();
      assertThat(dict.containsKey(ListValue.of(Real.of(1), Int.ONE))).isFalse();
    }
  }

  @Test
  void listsOfLookalikesAndNansSpreadOut() {
    List<Value> lookalikes =
        List.of(
            Int.ZERO,
            Ref.of(0),
            Ref.NONE,
            Text.EMPTY,
            Buffer.EMPTY,
            ListValue.EMPTY,
            Dict.EMPTY,
            Real.of(0.5),
            Int.of(Double.doubleToLongBits(0.5)));
    Random random = new Random(5);
    Dict dict = Dict.EMPTY;
    for (int i = 0; i < 10_000; i++) {
      dict = dict.with(Real.of(Double.NaN), Int.ZERO);
      List<Value> key = random.ints(5, 0, lookalikes.size()).mapToObj(lookalikes::get).toList();
      dict = dict.with(ListValue.copyOf(key), Int.ZERO);
    }
    assertThat(dict.stats().longestSearch()).isLessThan(20);
  }

  @Test
  void keysBuiltToCollideSpreadOut() {
    Dict dict = Dict.EMPTY;
    for (int i = 0; i < 1 << 13; i++) {
      // These pairs have one hash under the usual multiplier of 31.
      String name = Integer.toBinaryString(i | 1 << 13).replace("0", "a~").replace("1", "b_");
      dict = dict.with(Text.of(name), Int.ZERO);
      dict = dict.with(Int.of((long) i << 32 | i), Int.ZERO);
      dict = dict.with(ListValue.of(Int.ZERO, Int.of(i)), Int.ZERO);
    }
    assertThat(dict.stats().entries()).isEqualTo(3 << 13);
    assertThat(dict.stats().longestSearch()).isLessThan(20);
    assertThat(dict.stats().averageSearch()).isBetween(1.0, 2.0);
  }
}
