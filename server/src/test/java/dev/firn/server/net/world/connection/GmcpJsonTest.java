package dev.firn.server.net.world.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmcpJsonTest {
  private static String read(String json) {
    return Literals.of(GmcpJson.read(json, Limits.DEFAULT), Names.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a": [true, false, null]} | '#[["a", [1, 0, 0]]]'
          [9007199254740993, 0.5]    | [9007199254740993, 0.5]
          1e999                      | 0
          "a\\u001b[31mb\\nc"        | "abc"
          "\\ud83d"                  | "?"
          {"cut": [                  | 0
          not json                   | 0
          """)
  void readsWhatAValueCanHold(String json, String literal) {
    assertThat(read(json)).isEqualTo(literal);
  }

  @Test
  void takesNoDeepNesting() {
    assertThat(read("[".repeat(30_000) + "]".repeat(30_000))).isEqualTo("0");
  }
}
