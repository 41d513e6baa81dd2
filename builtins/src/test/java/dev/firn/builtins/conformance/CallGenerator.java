package dev.firn.builtins.conformance;

import dev.firn.builtins.Catalog;
import dev.firn.builtins.Parameter;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Random calls of builtins: mostly with the declared types, sometimes with any, or too few or many.
 */
final class CallGenerator {
  /** Topics whose answers hang on the arguments alone, so that many calls can share a world. */
  private static final Set<String> PURE =
      Set.of(
          "buffer",
          "data",
          "dictionary",
          "list",
          "match",
          "math",
          "password",
          "regexp",
          "string",
          "time",
          "web");

  /**
   * Topics that reach outside the world. They get only arguments that they must refuse; fwrite()
   * takes any.
   */
  private static final Set<String> OUTWARD = Set.of("file", "net", "system");

  /** Their answers are of the moment, by chance, or about a server's insides. */
  private static final Set<String> UNREPEATABLE =
      Set.of(
          ("random time mtime tick ticks_left task_id size memory_size cache_info cache_stats"
                  + " method_bytecode method_info list_method stack task_info call_trace debug_callers suspend")
              .split(" "));

  private final Samples samples;
  private final List<Builtin> builtins;

  private CallGenerator(long seed, boolean pure) {
    samples = new Samples(seed);
    Set<String> inGenesis = Set.of(Case.text("genesis-builtins.txt").split("\\s+"));
    Builtins all = Catalog.of(Dialect.GENESIS);
    builtins =
        Stream.concat(all.functions().stream(), all.natives().stream())
            .filter(builtin -> inGenesis.contains(builtin.name()))
            .filter(builtin -> !builtin.name().equals("fwrite"))
            .filter(builtin -> PURE.contains(builtin.topic()) == pure)
            .toList();
  }

  static CallGenerator pure(long seed) {
    return new CallGenerator(seed, true);
  }

  /** Calls that may change the world, and so need one each. */
  static CallGenerator worldly(long seed) {
    return new CallGenerator(seed, false);
  }

  String next() {
    Builtin builtin = samples.pick(builtins);
    String name = builtin.name();
    List<String> arguments = arguments(builtin);
    String call;
    if (!name.contains(".")) {
      call = name + "(" + String.join(", ", arguments) + ")";
    } else if (arguments.isEmpty() || !takesReceiver(name, arguments.get(0))) {
      call = "$" + name + "(" + String.join(", ", arguments) + ")";
    } else {
      String rest = String.join(", ", arguments.subList(1, arguments.size()));
      call = "(" + arguments.get(0) + ")" + name.substring(name.indexOf('.')) + "(" + rest + ")";
    }
    boolean unrepeatable =
        UNREPEATABLE.contains(name)
            || (builtin.topic().equals("time") && arguments.size() < (name.contains(".") ? 2 : 1))
            || (name.endsWith("crypt") && arguments.size() < 2);
    return "return " + (unrepeatable ? "type(" + call + ")" : call) + ";";
  }

  private static boolean takesReceiver(String name, String first) {
    return (name.startsWith("string.") && first.startsWith("\""))
        || (name.startsWith("list.") && first.startsWith("["));
  }

  private List<String> arguments(Builtin builtin) {
    List<String> arguments = new ArrayList<>();
    if (OUTWARD.contains(builtin.topic())) {
      for (int n = 1 + samples.below(4); n > 0; n--) {
        arguments.add(samples.pick("#[]·1.5·~mine"));
      }
      return arguments;
    }
    boolean wild = samples.oneIn(6);
    for (Parameter parameter : Parameter.listedIn(builtin.signature())) {
      if (parameter.isOptional() && samples.oneIn(2)) {
        break;
      }
      for (int n = parameter.isRest() ? samples.below(4) : 1; n > 0; n--) {
        arguments.add(
            wild && samples.oneIn(2)
                ? samples.any(2)
                : argument(builtin, parameter.type(), parameter.name()));
      }
    }
    if (samples.oneIn(30)) {
      arguments.add(samples.any(1));
    } else if (samples.oneIn(30) && !arguments.isEmpty()) {
      arguments.remove(arguments.size() - 1);
    }
    return arguments;
  }

  private String argument(Builtin builtin, String type, String parameter) {
    String name = builtin.name();
    if (type.equals("symbol") && !PURE.contains(builtin.topic())) {
      return samples.pick(
          "'chain·'kept·'probe·'fixed·'hidden·'top·'nothing·'breadth·'private·'strlen");
    }
    if (type.equals("list") && name.startsWith("math.")) {
      String element = name.endsWith("transpose") ? "list" : samples.pick("float·float·float·any");
      return "[" + samples.several(3, ", ", i -> samples.of(element, 1)) + "]";
    }
    if (parameter.equals("time")) {
      return String.valueOf(samples.below(Integer.MAX_VALUE));
    }
    if (parameter.equals("count") || parameter.equals("bits")) {
      return String.valueOf(samples.below(16));
    }
    if (name.equals("toint") || name.equals("tofloat")) {
      return samples.oneIn(3) ? samples.any(1) : samples.string(4, "1·2·0·.·-·+· ·e·x·7");
    }
    if (name.equals("max") || name.equals("min")) {
      return samples.of(samples.pick("integer·integer·integer·integer·string·float"), 0);
    }
    return type.equals("string") ? string(name, parameter) : samples.of(type, 2);
  }

  private String string(String name, String parameter) {
    if (name.endsWith("match_template")) {
      String pieces =
          parameter.equals("template")
              ? "*·*·*=*·a·g?et|take·to·t?o|ab·b?·|a"
              : "a·g·GET·take·to·t·ab·b·=·a=b·\"a to\"·\\a·";
      return Samples.quote(samples.several(3, " ", i -> samples.pick(pieces)));
    }
    if (name.endsWith("match_pattern")) {
      return samples.string(5, parameter.equals("pattern") ? "*·*·*·a·B· " : "a·a·b·A· ·*");
    }
    return switch (parameter) {
      case "format" ->
          name.startsWith("time.")
              ? Samples.quote(samples.several(3, ".", i -> timeDirective()))
              : Samples.quote(samples.several(2, "|", i -> directive()));
      case "regexp" -> samples.string(4, "a·b·o·.·a*·b+·(a)·(a|b)·[ab]·[^a]·^·$· +·,·(·\\");
      case "replacement" -> samples.string(2, "x·yy·%1·%2· ");
      case "flags" -> samples.string(2, "g·s·c·i·b");
      case "separator", "search", "filler", "quote" ->
          Samples.quote(samples.oneIn(25) ? "" : samples.pick(" · ·,·a·A·ab·o·oo·\"·foo·  "));
      case "literal" ->
          samples.oneIn(2)
              ? Samples.quote(samples.any(2))
              : samples.string(5, "[·]·#[·`[·1·-2·1.5·,· ·'a·~b·<·>·$top·#3·\"s\"");
      case "password" -> Samples.quote("secret".repeat(8).substring(samples.below(48)));
      case "salt", "hash" -> samples.string(3, "$2$ab·cd·$·efghijkl");
      default ->
          name.startsWith("http.") || name.endsWith("escape")
              ? samples.string(5, "a· ·+·%41·%7e·<·>·&·\"·/·=·~·.")
              : name.contains("buf") ? samples.string(4, "a·\\·n·t·r· ") : samples.of("string", 0);
    };
  }

  private String directive() {
    return "%"
        + samples.pick("···3·4·7·10·*")
        + samples.pick("····.2·.*·.")
        + samples.pick("····{-}·{ab}·{\\}}")
        + samples.pick("l·l·s·r·c·d·e·L·S·R·C·D·%·q");
  }

  private String timeDirective() {
    return "%"
        + samples.pick("······-·_·0·^·#·6")
        + samples.pick(List.of("aAbBcCdDeFgGhHIjklmMpPrRsSTuUVwWxXyYzZ%".split("")));
  }
}
