package dev.firn.builtins.object;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.db.value.Symbol;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryFunctionsTest {
  private final Scratch world = new Scratch();

  private String each(String expression) {
    return world.eval(
        "var c; return map c in (method_history($sys, 'm)) to (%s);".formatted(expression));
  }

  @Test
  void eachChangeKeepsWhatWasThereBefore() {
    world.eval("add_method([\"return 1;\"], 'm); set_method_access('m, 'protected);");
    world.eval("add_method([\"return 2;\"], 'm); set_method_flags('m, ['nooverride]);");
    world.eval("add_method([\"return 2;\"], 'm); add_method([\"no code\"], 'm);");
    world.eval("rename_method('m, 'n);");
    assertThat(each("method_revision($sys, 'm, c['id])"))
        .isEqualTo(
            "[#[['code, [\"return 2;\"]], ['access, 'protected], ['flags, ['nooverride]]],"
                + " #[['code, [\"return 1;\"]], ['access, 'protected], ['flags, []]], 0]");
    assertThat(world.eval("return changed_methods($sys);")).isEqualTo("['m, 'n]");
    assertThat(world.eval("return method_revision($sys, 'n, 1);")).isEqualTo("~range");
  }

  @Test
  void aNamedAuthorServesOneChangeOfOneTask() {
    world.object("wren");
    world.engine().clock().freeze();
    world.eval("set_author($wren, 'program); add_method([\"1;\"], 'm); add_method([\"2;\"], 'm);");
    world.eval("set_author($wren, 'program);");
    world.eval("set_user(); add_method([\"3;\"], 'm);");
    world.eval("set_author($wren, 'program); add_method([\"(\"], 'm); add_method([\"4;\"], 'm);");
    world.eval("set_author($wren, 'unrecorded); add_method([\"5;\"], 'm);");
    assertThat(each("[c['author], c['author_name], c['route], time() - c['time]]"))
        .isEqualTo(
            "[[0, \"\", 'code, 0], [$sys, \"$sys\", 'code, 0], [0, \"\", 'code, 0],"
                + " [$wren, \"$wren\", 'program, 0]]");
  }

  @Test
  void onlySysNamesAnAuthor() {
    world.object("wren").putMethod(Symbol.of("forge"), List.of("(> set_author($sys, 'push) <);"));
    assertThat(world.eval("(> $wren.forge() <);")).isEqualTo("~perm");
  }

  @Test
  void aMethodThatOneTaskMakesAndRemovesLeavesNoTrace() {
    world.eval("add_method([\"return \\\"secret\\\";\"], 'm); .m(); del_method('m);");
    assertThat(world.eval("return changed_methods($sys);")).isEqualTo("[]");
    world.eval("add_method([\"1;\"], 'm);");
    world.eval("del_method('m); add_method([\"2;\"], 'm); del_method('m);");
    assertThat(each("c['existed]")).isEqualTo("[1, 0]");
  }
}
