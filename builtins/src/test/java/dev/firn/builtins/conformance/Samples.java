package dev.firn.builtins.conformance;

import dev.firn.db.value.Literals;
import dev.firn.db.value.Text;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random ColdC literals. Numbers stay small, since Genesis's have 32 bits. */
final class Samples {
  private static final List<String> TYPES =
      List.of(
          "integer",
          "integer",
          "float",
          "string",
          "string",
          "symbol",
          "error",
          "object",
          "list",
          "list",
          "dictionary",
          "buffer",
          "frob");

  private final Random random;

  Samples(long seed) {
    random = new Random(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** One of the choices, which are set apart by a middle dot. */
  String pick(String choices) {
    return pick(List.of(choices.split("·", -1)));
  }

  /** Up to so many different numbers below a bound, in any order. */
  IntStream distinct(int most, int bound) {
    return random.ints(most, 0, bound).distinct();
  }

  String several(int most, String separator, IntFunction<String> item) {
    return IntStream.range(0, below(most + 1))
        .mapToObj(item)
        .collect(Collectors.joining(separator));
  }

  /** A string literal strung together from some pieces. */
  String string(int most, String pieces) {
    return quote(several(most, "", i -> pick(pieces)));
  }

  static String quote(String text) {
    return Literals.of(Text.of(text), id -> null);
  }

  String any(int depth) {
    return of(type(), depth);
  }

  String type() {
    return pick(TYPES);
  }

  String of(String type, int depth) {
    return switch (type) {
      case "integer" -> String.valueOf(oneIn(12) ? below(600) - 200 : below(9) - 2);
      case "float" -> pick("0.0·1.0·2.0·0.5·-0.5·2.5·-1.5·0.25·3.75·10.0·-4.0·0.125");
      case "string" -> string(5, "a·a·A·b·B·ab·foo·Foo· · · ·  ·,·\"·\\·1·12·=·*·-");
      case "symbol" -> pick("'a·'A·'b·'left·'right·'both·'partial·'foo_1");
      case "error" -> pick("~type·~range·~mine·~div");
      case "object" -> pick("$root·$sys·$probe·$top·$diamond·#-1·#4000");
      case "list" -> list(depth);
      case "dictionary" -> dictionary(depth);
      case "buffer" -> "`[" + several(7, ", ", i -> pick("97·97·98·10·13·32·0·9·255·92")) + "]";
      case "frob" -> frob(depth);
      default -> any(depth);
    };
  }

  String list(int depth) {
    String type = pick("integer·integer·string·string·any·float");
    return "[" + several(depth == 0 ? 0 : oneIn(8) ? 16 : 5, ", ", i -> of(type, depth - 1)) + "]";
  }

  private String dictionary(int depth) {
    String keys = pick("integer·string·symbol");
    IntFunction<String> entry = i -> "[" + of(keys, 0) + ", " + any(depth - 1) + "]";
    return "#[" + several(depth == 0 ? 0 : oneIn(8) ? 14 : 3, ", ", entry) + "]";
  }

  private String frob(int depth) {
    String inside = oneIn(2) ? list(depth) : dictionary(depth);
    return "(<" + pick("$top·$left") + ", " + inside + (oneIn(3) ? ", 'handler" : "") + ">)";
  }
}
