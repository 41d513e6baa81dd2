package dev.firn.builtins.conformance;

/**
 * Random operations on every type of value, and small programs that use every kind of statement.
 */
final class ProgramGenerator {
  private static final String OPERATORS = "+·+·-·*·/·%·==·!=·<·<=·>·>=·in·&&·||";

  private final Samples samples;

  ProgramGenerator(long seed) {
    samples = new Samples(seed);
  }

  String next() {
    return samples.oneIn(3) ? operation() : program();
  }

  private String operation() {
    String type = samples.type();
    String left = "(" + samples.of(type, 2) + ")";
    String right = "(" + (samples.oneIn(2) ? samples.of(type, 2) : samples.any(2)) + ")";
    return switch (samples.below(12)) {
      case 0 -> "return " + left + "[" + right + "];";
      case 1 -> "a = %s; a %s %s; return a;".formatted(left, samples.pick("+=·-=·*=·/=·?="), right);
      case 2 ->
          "a = %s; b = %s; return [a, b];"
              .formatted(left, samples.pick("a++·a--·++a·--a·-a·+a·!a"));
      case 3 -> "%s = %s; return [a, b, c];".formatted(scatter(), left);
      case 4 -> "return %s@%s, %s];".formatted(samples.pick("[·#[·`["), left, right);
      case 5 -> "return (<%s, %s>);".formatted(left, right);
      default -> "return " + left + " " + samples.pick(OPERATORS) + " " + right + ";";
    };
  }

  private String scatter() {
    return samples.pick(
        "[a]·[a, b]·[a, b, c]·[a, @b]·[@a]·[a, b ?= 5]·[a ?= 1, b ?= a, @c]·[[a, b], c]·[a, [b ?= 2, @c]]");
  }

  private String program() {
    return "a = %s; b = %s; c = []; catch any { %s } catch any { %s } return [a, b, c, x, y];"
        .formatted(samples.of("integer", 0), plain(), statement(3, false), statement(2, false));
  }

  /**
   * No floats: comparing one with an integer changes that integer in Genesis, wherever it stands.
   */
  private String plain() {
    return switch (samples.below(14)) {
      case 0 -> samples.of("string", 0);
      case 1 -> "[" + samples.several(4, ", ", i -> samples.of("integer", 0)) + "]";
      case 2 -> samples.pick("#[[1, 2], ['a, 3]]·'a·~mine·$top·`[1, 2]·[[1, 2], [3, 4]]");
      default -> "(" + (samples.below(9) - 2) + ")";
    };
  }

  private String statement(int depth, boolean inLoop) {
    int inner = depth - 1;
    return switch (depth <= 0 ? samples.below(4) : samples.below(13)) {
      case 0, 1 -> "c += [" + expression(2) + "];";
      case 2 ->
          samples.pick("a·b") + " " + samples.pick("=·=·+=·-=·?=") + " " + expression(2) + ";";
      case 3 ->
          "if (%s) %s;"
              .formatted(expression(1), inLoop ? samples.pick("break·continue") : "return [a, c]");
      case 4 ->
          "if (%s) { %s } else { %s }"
              .formatted(expression(2), statement(inner, inLoop), statement(inner, inLoop));
      case 5, 6 -> "for %s { %s }".formatted(loopHead(), block(inner, true));
      case 7 -> "while (z++ < 4 && %s) { %s }".formatted(expression(1), block(inner, true));
      case 8 ->
          "switch (%s) { case %s, %s: %s case %s .. %s: %s default: %s }"
              .formatted(
                  expression(1),
                  plain(),
                  plain(),
                  statement(inner, inLoop),
                  plain(),
                  plain(),
                  statement(inner, inLoop),
                  statement(inner, inLoop));
      case 9 -> "(| %s = %s |);".formatted(scatter().replace('c', 'y'), expression(1));
      default ->
          "catch %s { %s } with { c += [error()]; %s }"
              .formatted(
                  samples.pick("any·any·any·~type·~range, ~div·~methoderr"),
                  // A jump out of a catch would leave its handler in force, in Genesis.
                  block(inner, false),
                  statement(inner - 1, false));
    };
  }

  private String block(int depth, boolean inLoop) {
    return statement(depth, inLoop) + " " + statement(depth - 1, inLoop);
  }

  private String loopHead() {
    return samples.pick("x·y")
        + " in "
        + samples.pick(
            "[1 .. 3]·[0 .. 2]·[2 .. 1]·([1, 2, 0])·([\"a\", [1], 2])·(#[[1, 2], [3, 4]])·(b)·[a % 3 .. 2]");
  }

  private String expression(int depth) {
    int inner = depth - 1;
    return switch (depth <= 0 ? samples.below(3) : samples.below(15)) {
      case 0 -> plain();
      case 1, 2 -> samples.pick("a·a·b·x·y");
      case 3 -> "(| " + expression(inner) + " |)";
      case 4 -> "(%s ? %s : %s)".formatted(expression(inner), expression(inner), expression(inner));
      case 5 -> "(" + samples.pick("a++·--a·!b·-a·b[1]·b[a]·listlen(c)") + ")";
      case 6 -> "(%s = %s)".formatted(samples.pick("a·b"), expression(inner));
      case 7 -> "[%s, @[%s]]".formatted(expression(inner), expression(inner));
      case 8 ->
          "("
              + samples
                  .pick(
                      "map %s to (%s)·filter %s where (%s)·find %s where (%s)·hash %s to ([x, %s])")
                  .formatted(loopHead(), expression(inner))
              + ")";
      case 9 ->
          samples
              .pick("$top.divide(%s)·(> $top.propagate('divide, %s) <)·$diamond.echo(%s)·tostr(%s)")
              .formatted(expression(inner));
      default ->
          "(" + expression(inner) + " " + samples.pick(OPERATORS) + " " + expression(inner) + ")";
    };
  }
}
