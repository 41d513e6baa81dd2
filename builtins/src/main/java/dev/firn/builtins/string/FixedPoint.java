package dev.firn.builtins.string;

import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Writes a float with so many decimals. It rounds the exact binary value as C does, where Java's
 * formatter would round the shortest decimal.
 */
final class FixedPoint {
  /** No double has more digits than this after its point. */
  private static final int MOST_DECIMALS = 1074;

  private static final long[] SCALES = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};
  private static final Text ZERO = Text.of("0");

  private FixedPoint() {}

  static Text of(double number, int decimals) {
    if (Double.isNaN(number)) {
      return Text.of("nan");
    }
    TextBuilder out = new TextBuilder(16);
    if (Math.copySign(1, number) < 0) {
      out.appendCodePoint('-');
    }
    double size = Math.abs(number);
    if (Double.isInfinite(size)) {
      return out.append(Text.of("inf")).build();
    }
    if (decimals < SCALES.length && size < 1e9) {
      return usual(out, size, decimals);
    }
    int scale = Math.min(decimals, MOST_DECIMALS);
    BigDecimal rounded = new BigDecimal(size).setScale(scale, RoundingMode.HALF_EVEN);
    return out.append(Text.of(rounded.toPlainString())).fill(ZERO, decimals - scale).build();
  }

  private static Text usual(TextBuilder out, double size, int decimals) {
    long scale = SCALES[decimals];
    double scaled = size * scale;
    double rounded = Math.rint(scaled);
    if (Math.abs(scaled - rounded) == 0.5) {
      // The product may be a tie only because it was rounded itself.
      double error = Math.fma(size, (double) scale, -scaled);
      rounded = error == 0 ? rounded : scaled + Math.copySign(0.5, error);
    }
    out.append(Text.of((long) rounded / scale));
    if (decimals > 0) {
      Text fraction = Text.of((long) rounded % scale);
      out.appendCodePoint('.').fill(ZERO, decimals - fraction.length()).append(fraction);
    }
    return out.build();
  }
}
