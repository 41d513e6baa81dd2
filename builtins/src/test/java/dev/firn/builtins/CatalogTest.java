package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Dialect;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Adapter;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.function.Caller;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  private final Builtins builtins = Catalog.of(Dialect.CLASSIC);

  private Stream<Builtin> all() {
    return Stream.concat(builtins.functions().stream(), builtins.natives().stream());
  }

  @Test
  void indexesAreDense() {
    assertThat(all().map(Builtin::index))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, builtins.size()).boxed().toList());
  }

  @Test
  void everyAdapterThatIsNamedCanBeCalledFromOutside() throws ReflectiveOperationException {
    for (Builtin builtin : all().toList()) {
      int found = 0;
      for (int count = 0; count < 12; count++) {
        Adapter adapter = builtin.adapter(count);
        if (adapter != null) {
          MethodHandles.publicLookup()
              .findStatic(
                  Class.forName(adapter.className().replace('/', '.')),
                  adapter.methodName(),
                  MethodType.methodType(Value.class, Caller.class)
                      .appendParameterTypes(Collections.<Class<?>>nCopies(count, Value.class)));
          found++;
        }
      }
      assertThat(found).as(builtin.name()).isPositive();
    }
  }

  @Test
  void dialectsSwapFunctionsButNotNativeMethods() {
    Scratch classic = new Scratch(Dialect.CLASSIC).withNatives();
    Scratch genesis = new Scratch(Dialect.GENESIS).withNatives();

    assertThat(classic.eval("return match_pattern(\"a*\", \"ab\");")).isEqualTo("[\"b\"]");
    assertThat(genesis.eval("return match_pattern(\"ab\", \"a*\");")).isEqualTo("[\"b\"]");
    for (Scratch scratch : List.of(classic, genesis)) {
      assertThat(scratch.eval("return \"ab\".match_pattern(\"a*\");")).isEqualTo("[\"b\"]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          substr("a", [1]) => argument 2 of substr() is [1], want an integer
          substr("a") => got 1 argument, want 2 to 3: substr(string, integer start[, integer length])
          max() => got 0 arguments, want 1 or more: max(first, @others)
          substr("abc", 5) => Position is 5, want 1 to 4.
          """)
  void errorsSayWhatWasWanted(String call, String message) throws CompileException {
    Scratch scratch = new Scratch();
    Task task = scratch.engine().evaluate(scratch.object("sys"), List.of(call + ";"));

    assertThat(task.failure().message()).isEqualTo(message);
  }
}
