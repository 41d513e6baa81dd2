package dev.firn.builtins.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtins;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompletenessTest {
  private static final List<String> NAMES =
      List.of(Case.text("genesis-builtins.txt").split("\\s+"));

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void hasEveryFunctionAndNativeMethodOfGenesis(Dialect dialect) {
    Builtins builtins = Catalog.of(dialect);

    assertThat(NAMES.stream().filter(name -> !name.contains(".")))
        .hasSize(182)
        .allMatch(name -> builtins.function(name) != null);
    assertThat(NAMES.stream().filter(name -> name.contains(".")))
        .hasSize(74)
        .allMatch(name -> builtins.nativeMethod(name) != null);
  }
}
