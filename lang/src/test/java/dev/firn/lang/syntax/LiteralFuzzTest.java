package dev.firn.lang.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Ref;

/** Replays the files in LiteralFuzzTestInputs; with JAZZER_FUZZ=1, makes new inputs from them. */
class LiteralFuzzTest {
  @FuzzTest
  void literalIsRefusedOrReadsBackTheSame(byte[] input) {
    String written;
    try {
      written = rewritten(new String(input, UTF_8));
    } catch (ColdError refusal) {
      return;
    }
    assertThat(rewritten(written)).isEqualTo(written);
  }

  private static String rewritten(String literal) {
    return Literals.of(LiteralReader.read(literal, name -> Ref.of(1), Limits.DEFAULT), Names.NONE);
  }
}
