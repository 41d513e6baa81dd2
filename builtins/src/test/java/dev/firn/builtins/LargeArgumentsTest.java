package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every builtin on values answers or throws a ColdC error when its arguments are large or extreme.
 * One whose time or memory were the product of two such sizes would not come back.
 */
class LargeArgumentsTest {
  private static final Set<String> TOPICS =
      Set.of("buffer", "data", "dictionary", "list", "match", "math", "string", "time", "web");
  private static final int CALLS = Integer.getInteger("firn.calls", 6);
  private static final String SAMPLES =
      """
      var a, n, i;
      n = 200000;
      a = pad("", n, "a");
      i = explode(pad("", n, "a "));
      return [0, 1, -1, n, 2147483647, 9223372036854775807, -9223372036854775807 - 1, 1e308, 'a,
        "", " ", a, a + a + "b", pad("", n, "a "), pad("", n, "* a "), pad("", n, "\\"\\" "),
        pad("", n, "😀 "), pad("", n, "%1.999999L"), pad("", n, "%999999999Y"), pad("", n, "[9"),
        str_to_buf(a), str_to_buf(a + a + "b"), `[97], [], i, [i, @map a in (i) to (refresh() && [])],
        map a in (i) to (refresh() && 0.5), map a in [1 .. n] to (refresh() && a * 7919 % n),
        hash a in [1 .. n] to (refresh() && [a, a]), #[]];
      """;

  private static final Scratch SCRATCH = new Scratch();
  private static final Task TASK = evaluate();

  private static Task evaluate() {
    try {
      return SCRATCH.engine().evaluate(SCRATCH.object("sys"), SAMPLES.lines().toList());
    } catch (CompileException e) {
      throw new AssertionError(e.errors().toString(), e);
    }
  }

  static Stream<Builtin> builtins() {
    Builtins all = SCRATCH.engine().builtins();
    return Stream.concat(all.functions().stream(), all.natives().stream())
        .filter(builtin -> TOPICS.contains(builtin.topic()));
  }

  @ParameterizedTest
  @MethodSource("builtins")
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void answersWithinTheLimitsOrThrows(Builtin builtin) {
    Random random = new Random(1);
    for (int call = 0; call < CALLS; call++) {
      try {
        Value result = builtin.call(TASK, arguments(builtin.signature(), random));
        assertThat(result.weight()).isLessThanOrEqualTo(Limits.DEFAULT.maxWeight());
      } catch (ColdError e) {
        assertThat(e.getMessage()).hasSizeBetween(1, 1000);
      }
    }
  }

  private static Value[] arguments(String signature, Random random) {
    List<Value> arguments = new ArrayList<>();
    for (Parameter parameter : Parameter.listedIn(signature)) {
      if (parameter.isOptional() && random.nextInt(3) == 0) {
        break;
      }
      if (parameter.isRest()) {
        arguments.addAll(List.of(((ListValue) sample("list", random)).toArray()));
      } else {
        arguments.add(sample(parameter.type(), random));
      }
    }
    return arguments.toArray(new Value[0]);
  }

  private static Value sample(String type, Random random) {
    List<Value> all = List.of(((ListValue) TASK.result()).toArray());
    List<Value> fitting =
        all.stream().filter(value -> value.type().symbol().name().equals(type)).toList();
    List<Value> choices = fitting.isEmpty() ? all : fitting;
    return choices.get(random.nextInt(choices.size()));
  }
}
