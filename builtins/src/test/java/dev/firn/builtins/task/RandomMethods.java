package dev.firn.builtins.task;

import java.util.Random;

/**
 * Writes methods that mostly work on integers and now and then meet something else, which is what
 * makes compiled code guess wrong. They loop, fail, catch, call each other and pause.
 */
final class RandomMethods {
  private static final String[] VARIABLES = {"a", "b", "x", "y", "z", "v"};
  private static final String[] ODD = {"1.5", "\"s\"", "[1, 2]", "#[[1, 2]]", "'k", "~e", "0.0"};
  private static final String[] OPERATORS = {
    "+", "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||"
  };

  private final Random random;
  private int callees;
  private int loops;

  RandomMethods(long seed) {
    random = new Random(seed);
  }

  /** A method of two arguments that may call {@code .m0()} up to the one before its number. */
  String method(int number) {
    callees = number;
    return "arg a, b;\nvar x, y, z, i, j, k;\n"
        + block(3)
        + block(3)
        + "\nreturn "
        + (random.nextBoolean() ? expression(2) : "[a, b, x, y, z, ticks_left()]")
        + ";";
  }

  private String block(int depth) {
    StringBuilder block = new StringBuilder("{\n");
    for (int n = 1 + random.nextInt(3); n > 0; n--) {
      block.append(statement(depth)).append('\n');
    }
    return block.append('}').toString();
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 14)) {
      case 0, 1 -> variable() + " = " + expression(2) + ";";
      case 2 -> variable() + pick(" += ", " -= ", " *= ", " /= ", " ?= ") + expression(1) + ";";
      case 3 -> pick("pause();", "refresh();", variable() + "++;", "--" + variable() + ";");
      case 4 ->
          "if (%s == 3) { %s }"
              .formatted(
                  expression(1),
                  loops > 0 && random.nextBoolean()
                      ? pick("break;", "continue;")
                      : pick("return x;", "throw(~mine, \"m\", y);", "x = " + pick(ODD) + ";"));
      case 5, 6 -> "if (" + expression(2) + ") " + block(depth - 1) + " else " + block(depth - 1);
      case 7, 8 -> loop("for " + pick("i", "j") + " in [1 .. " + random.nextInt(7) + "] ", depth);
      case 9 -> loop(pick("for i in ([x, 2, y]) ", "while (k++ < 4) "), depth);
      case 10, 11 ->
          "catch %s %s with { z = %s; %s }"
              .formatted(
                  pick("any", "any", "~type", "~div, ~range"),
                  block(depth - 1),
                  pick("traceback()[2]", "listlen(traceback())", "traceback()[3][5]", "1"),
                  pick("", "", "", "rethrow(~again);", statement(0)));
      case 12 ->
          "switch (%s) { case 1, 3 .. 5: %s case y: %s default: %s }"
              .formatted(expression(1), statement(0), statement(0), statement(depth - 1));
      default -> "[x, y ?= 4, @z] = " + pick("[a]", "[y, x, b]", "z") + "; z = listlen(z);";
    };
  }

  private String loop(String head, int depth) {
    loops++;
    String body = block(depth - 1);
    loops--;
    return head + body;
  }

  private String expression(int depth) {
    if (depth == 0) {
      int choice = random.nextInt(40);
      return choice == 0 ? pick(ODD) : choice < 18 ? "" + random.nextInt(9) : operand();
    }
    String left = expression(depth - 1);
    String right = expression(random.nextInt(depth));
    return switch (random.nextInt(20)) {
      case 0 -> "(" + left + " ? " + right + " : " + expression(0) + ")";
      case 1 -> pick("(!", "(-") + "(" + left + "))";
      case 2 -> "[" + left + ", 7, @[x]][" + right + "]";
      case 3, 4 -> "((| " + left + " |) || 2)";
      case 5 -> "(> " + left + " <)";
      case 6 -> "(" + variable() + " = " + left + ")";
      case 7 -> pick("max(", "min(") + left + ", " + right + ")";
      case 8 -> "listlen(map j in [1 .. 3] to (" + left + "))";
      case 9 -> "(find i in ([1, 2, 3]) where (i > " + left + "))";
      case 12 -> "#[['k, " + left + "], [2, " + right + "]][" + pick("'k", "2") + "]";
      case 13 ->
          pick(
              "[" + left + "].length()",
              "$list.length([" + left + ", 1])",
              "(" + left + ").length()");
      case 10, 11 -> callees == 0 ? left : call(left, right);
      default -> "(" + left + " " + pick(OPERATORS) + " " + right + ")";
    };
  }

  private String call(String first, String second) {
    String name = "m" + random.nextInt(callees);
    return pick("." + name, "$probe." + name, ".('" + name + ")")
        + pick("(%s, %s)", "(%s, %s)", "(@[%s, %s])").formatted(first, second);
  }

  private String operand() {
    return random.nextInt(4) == 0 ? pick("i", "j") : variable();
  }

  /** One of them, {@code v}, is an object variable. */
  private String variable() {
    return pick(VARIABLES);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
