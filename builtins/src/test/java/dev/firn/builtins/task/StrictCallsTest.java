package dev.firn.builtins.task;

import static dev.firn.db.object.MethodFlag.FORKED;
import static dev.firn.db.object.MethodFlag.NOOVERRIDE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Access;
import dev.firn.lang.run.Tiering;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictCallsTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  /** What code gives under Genesis's rules, and then, once it is hot, under the strict ones. */
  private static List<String> beforeAndAfter(Probe probe, String body) {
    probe.define("trusted.run", body);
    String often = "var i, r; for i in [1 .. 12] r = (| $trusted.run() |); return r;";
    String before = probe.eval(often);
    probe.eval("strict_calls(1);");
    return List.of(before, probe.eval(often));
  }

  private static Probe family(Tiering tiering) {
    return new Probe(tiering).child("kid", "base");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aFrobMethodDoesNotGetRoundNooverride(Tiering tiering) {
    Probe probe =
        family(tiering)
            .define("base.name", "arg rep; return 'base;", NOOVERRIDE)
            .define("kid.name", Access.FROB, "arg rep; return 'kid;")
            .define("kid.via", Access.FROB, "arg rep; return .name(rep);");
    assertThat(beforeAndAfter(probe, "return [(<$kid, []>).name(), (<$kid, []>).via()];"))
        .containsExactly("['kid, 'kid]", "['base, 'base]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void passDoesNotReachAPrivateMethod(Tiering tiering) {
    Probe probe =
        family(tiering)
            .define("base.secret", Access.PRIVATE, "return 42;")
            .define("kid.secret", "return (| pass() |);");
    assertThat(beforeAndAfter(probe, "return $kid.secret();")).containsExactly("42", "~private");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void passNeverReachesRootOrDriverMethods(Tiering tiering) {
    Probe probe =
        family(tiering)
            .define("base.a", Access.ROOT, "")
            .define("base.b", Access.DRIVER, "")
            .define("kid.a", "return (| pass() |);")
            .define("kid.b", "return (| pass() |);");
    assertThat(beforeAndAfter(probe, "return [$kid.a(), $kid.b()];"))
        .containsOnly("[~root, ~driver]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(<$base, [], 'who>).anything()",
        "(<$base, []>).who()",
        "(<$kid, []>).who()",
        "(<$kid, [], 'who>).('anything)(@[1, 2, 3, 4, 5])",
        "[].who()"
      })
  void aCallWhoseFirstArgumentAnotherChoseLendsNoRights(String call) {
    for (Tiering tiering : TIERS) {
      Probe probe =
          family(tiering)
              .child("list", "base")
              .define("base.who", "arg @all; return [valid(sender()), valid(caller()), !caller()];")
              .define("kid.who", "arg @all; return pass(@all);");
      assertThat(beforeAndAfter(probe, "return " + call + ";"))
          .containsExactly("[1, 1, 0]", "[0, 0, 0]");
    }
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aForkedHandlerIsLentNothingEither(Tiering tiering) {
    Probe probe =
        new Probe(tiering)
            .define("t.later", "arg rep, name; add_var(valid(caller()) ? 'lent : 'not);", FORKED)
            .define("t.seen", "return variables();");
    probe.eval("strict_calls(1); (<$t, [], 'later>).x();");
    assertThat(probe.eval("return $t.seen();")).isEqualTo("['not]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aFrobReachesOnlyPublicHandlers(Tiering tiering) {
    Probe probe =
        new Probe(tiering)
            .define("trusted.a", Access.PRIVATE, "arg @all; return 1;")
            .define("trusted.b", Access.PROTECTED, "arg @all; return 2;")
            .define("root.c", Access.ROOT, "arg @all; return 3;")
            .define("root.send", "arg frob; return (| frob.x() |);");
    String calls =
        "return [(| (<$trusted, [], 'a>).x() |), (| (<$trusted, []>).b() |),"
            + " .send(<$root, [], 'c>)];";
    assertThat(beforeAndAfter(probe, calls))
        .containsExactly("[1, 2, 3]", "[~private, ~protected, ~root]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void methodsWrittenForFrobsAndValuesWorkAsEver(Tiering tiering) {
    Probe probe =
        family(tiering)
            .define("base.show", Access.FROB, "arg rep; return [caller(), .helper(rep)];")
            .define("base.helper", Access.PRIVATE, "arg rep; return [rep, caller()];")
            .define("kid.show", Access.FROB, "arg rep; return pass(rep);")
            .define("string.who", "arg text; return caller();");
    assertThat(beforeAndAfter(probe, "return [(<$kid, [7]>).show(), \"a\".who()];"))
        .containsOnly("[[$trusted, [[7], $base]], $trusted]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aDestroyedObjectGoesAtOnceAndItsMethodsFinishWithNoRights(Tiering tiering) {
    Probe probe =
        family(tiering)
            .define("base.quit", "destroy();")
            .define("base.name", "return 'name;")
            .define("base.run", ".quit(); return [valid(this()), .name(), $t.who()];")
            .define("t.who", "return valid(caller());");
    assertThat(beforeAndAfter(probe, "return create([$base]).run();"))
        .containsExactly("[1, 'name, 1]", "[0, 'name, 0]");
  }

  @Test
  void onlySysMayTurnItOff() {
    Probe probe = new Probe(Tiering.DEFAULT).define("t.run", "return (| strict_calls(0) |);");
    assertThat(probe.eval("return $t.run();")).isEqualTo("~perm");
  }
}
