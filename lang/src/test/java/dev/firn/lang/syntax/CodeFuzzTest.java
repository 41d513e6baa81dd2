package dev.firn.lang.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import java.util.List;
import java.util.Set;

/** Replays the files in CodeFuzzTestInputs; with JAZZER_FUZZ=1, makes new inputs from them. */
class CodeFuzzTest {
  private final Engine engine =
      new Engine(
          Database.inMemory(Dialect.CLASSIC),
          new Builtins(List.of(), List.of()),
          EngineOptions.SCRIPT,
          Runnable::run);

  @FuzzTest
  void codeCompilesOrIsRefusedWithItsLine(byte[] input) {
    String code = new String(input, UTF_8);
    List<String> lines = code.lines().toList();
    TypedCode.isUnfinished(code);
    LiteralCall.find(lines, Set.of("regexp"));
    for (List<String> source : List.of(lines, TypedCode.toMethod(code))) {
      try {
        engine.compile(source);
      } catch (CompileException e) {
        assertThat(e.errors())
            .isNotEmpty()
            .allMatch(error -> error.line() >= 1 && error.line() <= Math.max(1, source.size()));
      }
    }
  }
}
