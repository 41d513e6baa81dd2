package dev.firn.db.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private final Limits limits = new Limits(10, 11, 12, 2, 2000, 4);

  private void assertRefused(Value value, String message) {
    assertThatThrownBy(() -> limits.check(value))
        .isInstanceOfSatisfying(
            ColdError.class, error -> assertThat(error.code()).isSameAs(ErrorCode.LIMIT))
        .hasMessageContaining(message);
  }

  @Test
  void eachSizeHasItsLimit() {
    limits.check(Text.of("😀".repeat(10)));
    assertRefused(Text.of("x".repeat(11)), "11 characters is over the limit of 10");
    assertRefused(Buffer.of(new byte[12]), "12 bytes");
    assertRefused(ListValue.copyOf(Collections.nCopies(13, Int.ONE)), "13 elements");
    assertRefused(
        Dict.EMPTY.with(Int.ZERO, Int.ONE).with(Int.ONE, Int.ONE).with(Ref.NONE, Int.ONE),
        "3 entries");
  }

  @Test
  void sharedPartsCountEachTime() {
    Value row = ListValue.copyOf(Collections.nCopies(12, Text.EMPTY));
    assertRefused(ListValue.copyOf(Collections.nCopies(12, row)), "bytes in all");
  }

  @Test
  void depthThatWasRemovedDoesNotCount() {
    ListValue deep = ListValue.of(ListValue.of(ListValue.of(ListValue.EMPTY)));
    ListValue wide = ListValue.copyOf(Collections.nCopies(12, Int.ONE)).with(0, deep);
    assertRefused(wide, "only 4 deep");
    assertThat(limits.check(ListValue.of(wide.with(0, Int.ONE))).depth()).isLessThanOrEqualTo(4);
  }
}
