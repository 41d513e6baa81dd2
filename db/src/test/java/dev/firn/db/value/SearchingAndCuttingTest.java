package dev.firn.db.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fast ways through long strings and buffers give what {@link String}'s methods do. */
class SearchingAndCuttingTest {
  private final Random random = new Random(1);

  private String mostlyA(int length, int oneIn) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(random.nextInt(oneIn) == 0 ? "bé\0".charAt(random.nextInt(3)) : 'a');
    }
    return text.toString();
  }

  @Test
  void aSearchWithManyNearMissesFindsTheFirstPlace() {
    for (int round = 0; round < 500; round++) {
      String text = mostlyA(random.nextInt(3000), 300);
      String needle = mostlyA(1 + random.nextInt(40), 15);
      int from = random.nextInt(text.length() + 1);
      int expected = text.indexOf(needle, from);
      assertThat(TextSearch.indexOf(Text.of(text), Text.of(needle), from, true))
          .isEqualTo(expected);
      assertThat(bytes(text).indexOf(bytes(needle), from)).isEqualTo(expected);
    }
  }

  private static Buffer bytes(String text) {
    return Buffer.of(text.getBytes(ISO_8859_1));
  }

  @Test
  void partsThatShareAnArrayStayApartWhenOneGrows() {
    for (int length : new int[] {0, 50, 180, 1000, 100_000}) {
      String whole = mostlyA(length, 3);
      TextCutter cutter = new TextCutter(Text.of("x" + whole).slice(1, length + 1));
      List<Text> parts = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (int from = 0; from < length; ) {
        int to = Math.min(length, from + random.nextInt(random.nextInt(20) == 0 ? 400 : 10));
        parts.add(cutter.cut(from, to));
        expected.add(whole.substring(from, to));
        from = to + random.nextInt(3);
      }
      parts.forEach(part -> part.concat(Text.of("!")));
      assertThat(parts.stream().map(Text::toString).toList()).isEqualTo(expected);
    }
  }
}
