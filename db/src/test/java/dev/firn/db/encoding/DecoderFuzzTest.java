package dev.firn.db.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.firn.db.value.Edits;
import dev.firn.db.value.RandomValues;
import dev.firn.db.value.Value;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays seeded values and edits; with JAZZER_FUZZ=1, makes new inputs from them. */
class DecoderFuzzTest {
  static Stream<Arguments> valuesAndEdits() {
    return IntStream.range(0, 30)
        .mapToObj(
            seed -> {
              RandomValues values = new RandomValues(new Random(seed));
              Value value = values.any(2);
              byte[] edit = Encoder.encode(Edits.between(value, values.edit(value)));
              return Arguments.of(Encoder.encode(value), edit);
            });
  }

  @MethodSource("valuesAndEdits")
  @FuzzTest
  void bytesAreRefusedOrSurviveBeingStoredAgain(byte[] stored, byte[] edit) {
    Value value;
    try {
      value = Decoder.decode(stored);
      if (edit != null && edit.length > 0) {
        value = Decoder.decodeEdit(edit).applyTo(value);
      }
    } catch (RuntimeException refusal) {
      return;
    }
    byte[] again = Encoder.encode(value);
    Value copy = Decoder.decode(again);
    // A Latin-1 slice of a wide string takes four bytes a character until it is stored.
    assertThat(copy.weight()).isLessThanOrEqualTo(value.weight());
    if (value.weight() < 1 << 20) {
      assertThat(copy.toString()).isEqualTo(value.toString());
    }
  }
}
