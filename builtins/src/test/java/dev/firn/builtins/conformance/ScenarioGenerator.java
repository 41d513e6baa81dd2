package dev.firn.builtins.conformance;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Random scripts for the {@code $relay} and the {@code $stage} of world.cdc. */
final class ScenarioGenerator {
  private static final String WAYS =
      "'plain·'plain·'propagating·'propagating·'propagating·'critical·'guarding·'catching·'choosy"
          + "·'missing·'rethrowing·'renaming·'replacing·'handling·'looping·'frobbing";
  private static final String ENDS =
      "'throwing·'throwing·'dividing·'measuring·'trespassing·'miscounting·'passing·'succeeding"
          + "·'absent";

  private final Samples samples;

  ScenarioGenerator(long seed) {
    samples = new Samples(seed);
  }

  /** An error that rises through a chain of methods, each of which treats it in its own way. */
  String error() {
    String ways = samples.several(5, "", i -> samples.pick(WAYS) + ", ");
    return "return $relay.catching([" + ways + samples.pick(ENDS) + "]);";
  }

  /** Tasks that start, pause, suspend, resume and cancel one another. */
  String tasks() {
    Deque<String> unborn = new ArrayDeque<>(List.of("'a", "'b", "'c"));
    String first = start(unborn);
    String second = start(unborn);
    String rest =
        samples.pick("·, ['yield]·, ['yield], ['yield]")
            + samples.several(7, "", i -> ", " + step(unborn, false));
    return "return $stage.play([" + first + ", " + second + rest + "]);";
  }

  private String start(Deque<String> unborn) {
    if (unborn.isEmpty()) {
      return "['yield]";
    }
    String name = unborn.pop();
    String opening = samples.pick("['sleep]·['sleep]·['yield]·['who, 0]");
    String rest = samples.several(4, "", i -> ", " + step(unborn, true));
    return "['start, " + name + ", [" + opening + rest + "]]";
  }

  /** The main task never sleeps, since none might wake it. */
  private String step(Deque<String> unborn, boolean maySleep) {
    String other = samples.pick("'a·'a·'b·'b·'c");
    return switch (samples.below(14)) {
      case 0, 1, 2, 3 -> maySleep ? "['sleep]" : "['yield]";
      case 4, 5 -> "['yield]";
      case 6, 7, 8 -> "['wake, " + other + samples.pick("·, 7") + "]";
      case 9 -> "['end, " + other + "]";
      case 10 -> "['sleepers]";
      case 11 -> "['who, " + samples.below(2) + "]";
      case 12 ->
          "['alone, [" + samples.several(2, ", ", i -> samples.pick("['yield]·['sleep]")) + "]]";
      default -> start(unborn);
    };
  }
}
