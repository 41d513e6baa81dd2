package dev.firn.builtins.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Random families of objects, whose parents, methods and variables keep changing. After each change
 * every member is asked the same question from the same place, which tries the engine's caches.
 */
final class FamilyGenerator {
  private static final int MEMBERS = 6;

  private final Samples samples;

  FamilyGenerator(long seed) {
    samples = new Samples(seed);
  }

  String next() {
    List<String> steps = new ArrayList<>(List.of("a = [$root.spawn([$root])]; c = [];"));
    for (int count = 1; count < MEMBERS; count++) {
      steps.add("a += [$root.spawn(" + parents(count) + ")];");
    }
    for (int i = 0; i < 3; i++) {
      steps.add("(| " + teaching() + " |);");
    }
    String changes = samples.several(4, "", i -> ", " + change());
    steps.add(
        "for z in (['start%s]) { c += [z == 'start || (| a[z[1]].(z[2])(@sublist(z, 3)) |),"
                .formatted(changes)
            + " map x in (a) to (%s)]; }".formatted(question()));
    return String.join(" ", steps) + " return c;";
  }

  private int member() {
    return 1 + samples.below(MEMBERS);
  }

  private String parents(int among) {
    return samples
        .distinct(1 + samples.below(3), among)
        .mapToObj(i -> "a[" + (i + 1) + "]")
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private String teaching() {
    return "a[" + member() + "].teach(" + lesson() + ")";
  }

  private String lesson() {
    String body =
        samples.pick(
            "return [definer(), (| pass(@all) |)];·return [definer(), (| pass(@all) |)];"
                + "·return [definer(), caller(), listlen(all)];"
                + "·(| add_var('v) |); v += 1; return [v, (| pass(@all) |)];");
    return "'m, \"arg @all; %s\"%s"
        .formatted(body, samples.pick("·····, 'frob·, 'frob·, 'private·, 'protected·, 'root"));
  }

  /** A member's position, a method's name and its arguments. */
  private String change() {
    String call =
        switch (samples.below(8)) {
          case 0, 1 -> "'adopt, " + parents(MEMBERS);
          case 2, 3 -> "'teach, " + lesson();
          default ->
              "'run, \"%s\""
                  .formatted(
                      samples.pick(
                          "del_method('m);·set_method_flags('m, ['nooverride]);·destroy();"
                              + "·set_method_access('m, 'private);·set_method_access('m, 'public);"
                              + "·set_method_access('m, 'frob);·del_var('v);"
                              + "·rename_method('m, 'n);"));
        };
    return "[" + member() + ", " + call + "]";
  }

  private String question() {
    return samples.pick(
        "$top.ask(x, 'm)·(| x.m() |)·(| x.ask(x, 'm) |)·(| a[1].ask(x, 'm) |)·(| (<x, []>).m() |)"
            + "·[(| x.m() |), (| (<x, []>).m() |)]·(| x.family() |)"
            + "·(| x.run(\"return [(| .m() |), (| find_method('m) |)];\") |)");
  }
}
