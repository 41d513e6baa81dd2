package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.syntax.TypedCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LanguagePageTest {
  private static final String RESULT = " // => ";

  static Stream<String> examples() throws IOException {
    return Files.readAllLines(Path.of("../docs/building/language.md")).stream()
        .filter(line -> line.contains(RESULT));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void exampleGivesItsResult(String example) {
    String[] parts = example.split(RESULT);

    assertThat(new Scratch().eval(String.join("\n", TypedCode.toMethod(parts[0]))))
        .isEqualTo(parts[1]);
  }
}
