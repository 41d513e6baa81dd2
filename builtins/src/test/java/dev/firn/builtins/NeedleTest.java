package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class NeedleTest {
  @Test
  void findsWhatTheJdkFinds() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      String text = mostlyA(random, random.nextInt(150));
      String needle = mostlyA(random, 1 + random.nextInt(2 * Needle.SHORT));
      int from = random.nextInt(text.length() + 1);

      assertThat(Needle.exact(needle).in(text, from)).isEqualTo(text.indexOf(needle, from));
      assertThat(Needle.caseless(needle.toUpperCase(Locale.ROOT)).in(text, from))
          .isEqualTo(text.indexOf(needle, from));
      assertThat(Needle.lastIn(text, needle, from)).isEqualTo(text.lastIndexOf(needle, from));
    }
  }

  private static String mostlyA(Random random, int length) {
    return random
        .ints(length, 0, 30)
        .mapToObj(n -> n == 0 ? "b" : "a")
        .collect(Collectors.joining());
  }
}
