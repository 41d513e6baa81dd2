package dev.firn.db.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds strings, narrow and wide and at any offset in their arrays, against Java's. */
class TextTest {
  private static final String ASCII = "aaaaaaaaAb @`[{Zz";
  private static final String LATIN_1 = "aaaaAéÉÿµ×÷\0\177 ";
  private static final String WIDE = "aaaakK\u212AµΜſs😀𐐀𐐨 ";

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(strings = {"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaAb", ASCII, LATIN_1, WIDE})
  void findsWhatTheJdkFinds(String letters) {
    for (int round = 0; round < 3000; round++) {
      String string = string(letters, 150);
      String needle = string(letters, random.nextBoolean() ? 3 : 60) + "a";
      Text text = window(string);
      Text sought = window(needle);
      int from = random.nextInt(text.length() + 1);
      int unit = text.offsetOf(from);

      assertThat(TextSearch.indexOf(text, sought, from, true))
          .isEqualTo(index(text, string.indexOf(needle, unit)));
      assertThat(text.indexOfIgnoreCase(sought, from))
          .isEqualTo(index(text, folded(string).indexOf(folded(needle), unit)));
      assertThat(TextSearch.lastIndexOf(text, sought, from))
          .isEqualTo(index(text, string.lastIndexOf(needle, unit)));
      assertThat(TextSearch.indexOf(text, ' ', from))
          .isEqualTo(index(text, string.indexOf(' ', unit)));
      assertThat(TextSearch.printablePrefix(text))
          .isEqualTo(string.chars().takeWhile(c -> c >= ' ' && c < 0x7F).count());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ASCII, LATIN_1, WIDE})
  void equalStringsHashAlikeHoweverTheyAreStored(String letters) {
    for (int round = 0; round < 3000; round++) {
      String string = string(letters, 30);
      Text text = window(string);
      Text twin = window(map(string, c -> random.nextBoolean() ? c : Character.toUpperCase(c)));

      assertThat(text).isEqualTo(twin).hasSameHashCodeAs(twin);
      assertThat(text.toUpperCase()).hasToString(map(string, Character::toUpperCase));
      assertThat(text.toLowerCase()).hasToString(map(string, Character::toLowerCase));
      assertThat(text.toUtf8()).isEqualTo(string.getBytes(StandardCharsets.UTF_8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ASCII, WIDE})
  void ordersByFoldedCodePoint(String letters) {
    for (int round = 0; round < 3000; round++) {
      String common = string(letters, 20);
      String left = common + string(letters, 3);
      String right = common + string(letters, 3);
      int order =
          Arrays.compare(folded(left).codePoints().toArray(), folded(right).codePoints().toArray());

      assertThat(Integer.signum(window(left).compareIgnoreCase(window(right))))
          .isEqualTo(Integer.signum(order));
      assertThat(window(left).equals(window(right))).isEqualTo(order == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ASCII, LATIN_1, WIDE})
  void noStringSeesItsRelativesGrow(String letters) {
    List<Text> texts = new ArrayList<>(List.of(Text.of("seed")));
    List<String> strings = new ArrayList<>(List.of("seed"));
    for (int round = 0; round < 5000; round++) {
      int chosen = texts.size() - 1 - random.nextInt(Math.min(3, texts.size()));
      Text text = texts.get(chosen);
      String string = strings.get(chosen);
      if (random.nextInt(20) == 0 || text.length() > 600) {
        int from = random.nextInt(text.length() + 1);
        int to = random.nextBoolean() ? text.length() : random.nextInt(from, text.length() + 1);
        texts.add(text.slice(from, to));
        strings.add(
            string.substring(string.offsetByCodePoints(0, from), string.offsetByCodePoints(0, to)));
      } else if (random.nextInt(20) == 0) {
        texts.add(text.concat(text));
        strings.add(string + string);
      } else {
        String added = string(letters, 6);
        texts.add(text.concat(Text.of(added)));
        strings.add(string + added);
      }
    }
    assertThat(texts.stream().map(Text::toString).toList()).isEqualTo(strings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "é", "ab", "😀", "a😀c"})
  void aFillerRepeatsToAnyLength(String filler) {
    for (int length = 0; length < 40; length++) {
      String all = filler.repeat(length);
      String expected = all.substring(0, all.offsetByCodePoints(0, length));

      assertThat(Text.of(filler).repeatedTo(length)).hasToString(expected);
      assertThat(new TextBuilder(0).appendCodePoint('Ω').fill(Text.of(filler), length).build())
          .hasToString("Ω" + expected);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 9, 10, -1, Integer.MAX_VALUE, 1L << 31, Long.MIN_VALUE})
  void writesIntegers(long number) {
    assertThat(Text.of(number)).hasToString(Long.toString(number));
  }

  private String string(String letters, int most) {
    int[] choices = letters.codePoints().toArray();
    int[] chosen =
        random.ints(random.nextInt(most + 1), 0, choices.length).map(i -> choices[i]).toArray();
    return new String(chosen, 0, chosen.length);
  }

  /** The string as a slice of a longer one, which may be wide even if it is not. */
  private Text window(String string) {
    Text before = Text.of(string(random.nextInt(4) == 0 ? WIDE : ASCII, 9));
    Text text = Text.of(string);
    return before
        .concat(text)
        .concat(Text.of(string(LATIN_1, 9)))
        .slice(before.length(), before.length() + text.length());
  }

  private static int index(Text text, int offset) {
    return offset < 0 ? -1 : text.indexAt(offset);
  }

  private static String folded(String string) {
    return map(string, Caseless::fold);
  }

  private static String map(String string, IntUnaryOperator change) {
    int[] changed = string.codePoints().map(change).toArray();
    return new String(changed, 0, changed.length);
  }
}
