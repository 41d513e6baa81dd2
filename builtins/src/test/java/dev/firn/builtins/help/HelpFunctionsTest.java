package dev.firn.builtins.help;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpFunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '^',
      textBlock =
          """
          nearest_name('nmae, ['move, 'name])            => 'name
          nearest_name("strlne", functions())            => 'strlen
          nearest_name('lok, ["take", "look"])           => "look"
          nearest_name('xyzzy, functions())              => 0
          nearest_name('a, [1])                          => ~type
          function_info('match_pattern)['signature]      => "match_pattern(string, string pattern)"
          function_info("string.length")['topic]         => "string"
          function_info("nothing")                       => 0
          filter f in (functions()) where (!function_info(f)['help]) => []
          """)
  void answers(String call, String result) {
    assertThat(new Scratch(Dialect.GENESIS).eval("var f; return " + call + ";")).isEqualTo(result);
  }
}
