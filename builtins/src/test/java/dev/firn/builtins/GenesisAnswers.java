package dev.firn.builtins;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What Genesis 1.2's coldcc answered, from the {@code genesis.jsonl} in a test's package. */
public final class GenesisAnswers {
  private GenesisAnswers() {}

  /** Each case's code and answer. */
  public static Stream<Arguments> beside(Class<?> test) throws IOException {
    try (InputStream in = test.getResourceAsStream("genesis.jsonl")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .map(row -> Arguments.of(row.get("code").getAsString(), row.get("answer").getAsString()));
    }
  }
}
