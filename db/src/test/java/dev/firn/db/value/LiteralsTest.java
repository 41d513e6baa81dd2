package dev.firn.db.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LiteralsTest {
  private static final Names NAMES = id -> id == 1 ? Symbol.of("root") : null;

  @Test
  void writesEveryType() {
    Value value =
        ListValue.of(
            Int.of(-1),
            Text.of("a\"b\\c\\\\\"\\"),
            Ref.of(1),
            Ref.of(2),
            Symbol.of("two words"),
            Symbol.of(""),
            ErrorCode.TYPE,
            Dict.EMPTY.with(Symbol.of("k"), Buffer.of(new byte[] {1, -1})),
            Frob.of(Ref.of(1), ListValue.EMPTY, Symbol.of("h")));
    assertThat(Literals.of(value, NAMES))
        .isEqualTo(
            "[-1, \"a\\\"b\\c\\\\\\\\\\\"\\\\\", $root, #2, '\"two words\", '\"\", ~type,"
                + " #[['k, `[1, 255]]], <$root, [], 'h>]");
  }

  @Test
  void showsFloatsWithSixDigits() {
    assertThat(Stream.of(0.0, 100000.0, 999999.5, 1234567.0, 0.0001, 0.00001234, -1 / 3.0))
        .map(number -> Literals.display(Real.of(number), NAMES))
        .containsExactly(
            "0.0", "100000.0", "1e+06", "1.23457e+06", "0.0001", "1.234e-05", "-0.333333");
  }

  @Test
  void floatLiteralsAreShortestAndReadBack() {
    assertThat(Stream.of(0.1 + 0.2, 1e6, 1234567.0, 2e23, Double.MIN_VALUE, -0.0))
        .map(number -> Literals.of(Real.of(number), NAMES))
        .containsExactly("0.30000000000000004", "1e+06", "1234567.0", "2e+23", "5e-324", "-0.0");
    new Random(3)
        .longs(3000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(
            number -> assertThat(Double.parseDouble(Real.of(number).toString())).isEqualTo(number));
  }

  @Test
  void hugeValueIsCutShortWithoutBeingWalked() {
    Value huge = Int.ONE;
    for (int i = 0; i < 60; i++) {
      huge = ListValue.of(huge, huge);
    }
    Value value = huge;
    assertThat(Literals.brief(value, NAMES)).isEqualTo("[".repeat(60) + "...");
    assertThatThrownBy(() -> Literals.of(value, NAMES, new Limits(999, 9, 9, 9, 9999, 9)))
        .hasMessageContaining("over the limit of 999");
  }
}
