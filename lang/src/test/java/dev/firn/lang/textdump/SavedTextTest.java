package dev.firn.lang.textdump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
  private static final List<String> LINES = List.of("caf\u00e9 \u20ac", "", "", "last");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void readsEveryEncodingWithEveryLineEnd(String charset) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
      String text = String.join(end, LINES);
      assertThat(lines(text.getBytes(charset))).isEqualTo(LINES);
      assertThat(lines((text + end).getBytes(charset))).isEqualTo(LINES);
      if (charset.startsWith("UTF")) {
        assertThat(lines(("\ufeff" + text).getBytes(charset))).isEqualTo(LINES);
      }
    }
  }

  @Test
  void choosesTheEncodingLineByLineAndSaysWhereItGuessed() throws IOException {
    byte[] mixed = "\u00c3\u00a9\n\u00e9\n".getBytes(ISO_8859_1);
    try (SavedText text = new SavedText(new ByteArrayInputStream(mixed))) {
      assertThat(text.nextLine()).isEqualTo("\u00e9");
      assertThat(text.firstLegacyLine()).isZero();
      assertThat(text.nextLine()).isEqualTo("\u00e9");
      assertThat(text.firstLegacyLine()).isEqualTo(2);
    }
  }

  @Test
  void findsLineEndsAtEveryPlaceInItsBuffer() throws IOException {
    for (int length = 16_380; length < 16_390; length++) {
      String line = "x".repeat(length);
      assertThat(lines((line + "\r\ny").getBytes(UTF_8))).containsExactly(line, "y");
    }
  }

  @Test
  void anEmptyFileHasNoLines() throws IOException {
    assertThat(lines(new byte[0])).isEmpty();
  }

  private static List<String> lines(byte[] bytes) throws IOException {
    List<String> lines = new ArrayList<>();
    try (SavedText text = new SavedText(new ByteArrayInputStream(bytes))) {
      for (String line = text.nextLine(); line != null; line = text.nextLine()) {
        lines.add(line);
      }
      assertThat(text.lineNumber()).isEqualTo(lines.size());
    }
    return lines;
  }
}
