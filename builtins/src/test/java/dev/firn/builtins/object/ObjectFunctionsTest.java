package dev.firn.builtins.object;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonParser;
import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Symbol;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ObjectFunctionsTest {
  /** {@code object.on(code, @args)} runs code as a method of the object, and returns any error. */
  private static final List<String> ON =
      List.of(
          "arg code, @args;",
          "var result;",
          "add_method([\"arg @args;\", code], 'tmp);",
          "catch any result = (> .tmp(@args) <); with result = error();",
          "del_method('tmp);",
          "return result;");

  /**
   * Each line of recorded.jsonl is the body of a method on {@code $sys}, in a fresh world, and the
   * literal or the error code that Genesis 1.2 gave for it.
   */
  @TestFactory
  Stream<DynamicTest> agreesWithGenesis() throws IOException {
    try (InputStream cases = getClass().getResourceAsStream("recorded.jsonl")) {
      return new String(cases.readAllBytes(), UTF_8)
          .lines()
          .map(line -> JsonParser.parseString(line).getAsJsonObject())
          .map(row -> recorded(row.get("code").getAsString(), row.get("answer").getAsString()));
    }
  }

  private static DynamicTest recorded(String code, String answer) {
    return dynamicTest(
        code,
        () -> {
          Scratch scratch = new Scratch(Dialect.GENESIS);
          scratch.object("root").putMethod(Symbol.of("on"), ON);
          scratch.object("sys").putMethod(Symbol.of("probe"), List.of("var a, b, c, x;", code));
          assertThat(scratch.eval("return (> .probe() <);")).as(code).isEqualTo(answer);
        });
  }

  @Test
  void listsSourceAsItWasTyped() {
    assertThat(
            new Scratch().eval("add_method([\"return  1 ;\", \"\"], 'm); return list_method('m);"))
        .isEqualTo("[\"return  1 ;\", \"\"]");
  }

  @Test
  void lockedMethodKeepsItsName() {
    assertThat(
            new Scratch()
                .eval(
                    "add_method([], 'm); set_method_flags('m, ['locked]); rename_method('m, 'n);"))
        .isEqualTo("~perm");
  }

  @Test
  void nextObjnumIsTheNextCreated() {
    assertThat(new Scratch().withNatives().eval("return $sys.next_objnum() == create([$root]);"))
        .isEqualTo("1");
  }
}
