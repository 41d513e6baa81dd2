package dev.firn.lang.textdump;

import dev.firn.db.object.Dialect;
import dev.firn.lang.syntax.LiteralCall;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a dump's code says about its dialect: on which side its calls put the pattern. */
public final class DialectEvidence {
  private static final Set<String> SWAPPED =
      Set.of(
          "match_regexp",
          "match_pattern",
          "match_template",
          "regexp",
          "strsed",
          "regexp_exec",
          "regexp_partial");

  /** Characters that are common in patterns and rare in the text that they are tried on. */
  private static final String PATTERN_MARKS = "^$*+[(|\\";

  private final Map<Dialect, Integer> calls = new EnumMap<>(Dialect.class);
  private final Map<Dialect, Location> firstCall = new EnumMap<>(Dialect.class);

  private DialectEvidence() {}

  /** Reads all the code of a dump. */
  public static DialectEvidence in(Dump dump) {
    DialectEvidence evidence = new DialectEvidence();
    dump.scan(evidence::weigh);
    return evidence;
  }

  /** The dialect that most of the evidence in these directives is for, or else classic. */
  public static Dialect likeliestIn(List<Directive> directives) {
    DialectEvidence evidence = new DialectEvidence();
    directives.forEach(evidence::weigh);
    return evidence.calls.getOrDefault(Dialect.GENESIS, 0)
            > evidence.calls.getOrDefault(Dialect.CLASSIC, 0)
        ? Dialect.GENESIS
        : Dialect.CLASSIC;
  }

  /** The dialect that all the evidence is for, classic if there is none, or null if it is mixed. */
  public @Nullable Dialect verdict() {
    if (calls.size() > 1) {
      return null;
    }
    return calls.containsKey(Dialect.GENESIS) ? Dialect.GENESIS : Dialect.CLASSIC;
  }

  /** The evidence in words. */
  public String summary() {
    if (calls.isEmpty()) {
      return "no call shows which side its pattern stands on";
    }
    return String.join(" and ", calls.keySet().stream().map(this::summary).toList());
  }

  private String summary(Dialect dialect) {
    int count = calls.getOrDefault(dialect, 0);
    return (count == 1 ? "1 call puts" : count + " calls put")
        + (dialect == Dialect.CLASSIC ? " the pattern first (" : " the pattern second (")
        + (count == 1 ? "" : "as at ")
        + firstCall.get(dialect)
        + ")";
  }

  private void weigh(Directive directive) {
    if (directive instanceof Directive.MethodBlock method) {
      weigh(method.where(), method.source());
    } else if (directive instanceof Directive.EvalBlock eval) {
      weigh(eval.where(), eval.source());
    }
  }

  private void weigh(Location block, List<String> source) {
    if (source.stream().noneMatch(line -> SWAPPED.stream().anyMatch(line::contains))) {
      return;
    }
    for (LiteralCall call : LiteralCall.find(source, SWAPPED)) {
      int lead = likelihood(call.first(), call.second()) - likelihood(call.second(), call.first());
      if (lead != 0) {
        Dialect dialect = lead > 0 ? Dialect.CLASSIC : Dialect.GENESIS;
        calls.merge(dialect, 1, Integer::sum);
        firstCall.putIfAbsent(dialect, block.plus(call.line()));
      }
    }
  }

  /** How sure it is that an argument is the pattern. Each sign outweighs all those after it. */
  private static int likelihood(LiteralCall.Argument argument, LiteralCall.Argument other) {
    boolean hasMarks = argument.text().chars().anyMatch(c -> PATTERN_MARKS.indexOf(c) >= 0);
    // Code checks that a pattern is valid by trying it on "", so that literal is no evidence.
    boolean isLiteral = argument.isLiteral() && !argument.text().isEmpty();
    boolean isFound =
        isLiteral
            && other
                .text()
                .toLowerCase(Locale.ROOT)
                .contains(argument.text().toLowerCase(Locale.ROOT));
    return (hasMarks ? 4 : 0) + (isLiteral ? 2 : 0) + (isFound ? 1 : 0);
  }
}
