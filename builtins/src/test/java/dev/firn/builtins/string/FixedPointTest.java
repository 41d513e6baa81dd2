package dev.firn.builtins.string;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Test
  void roundsTheExactValueEvenNextToATie() {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      int decimals = random.nextInt(8);
      double number = (random.nextInt(1 << random.nextInt(31)) + 0.5) / Math.pow(10, decimals);
      BigDecimal exact = new BigDecimal(number).setScale(decimals, RoundingMode.HALF_EVEN);

      assertThat(FixedPoint.of(number, decimals)).hasToString(exact.toPlainString());
    }
  }
}
