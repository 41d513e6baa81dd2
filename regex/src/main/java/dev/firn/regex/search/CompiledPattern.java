package dev.firn.regex.search;

import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.bytecode.MatcherGenerator;
import dev.firn.regex.bytecode.OrderedPattern;
import dev.firn.regex.bytecode.OrderedPattern.Winner;
import dev.firn.regex.bytecode.TextMatcher;
import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.PatternOption;
import dev.firn.regex.syntax.SpencerParser;
import dev.firn.regex.syntax.TclParser;
import dev.firn.regex.syntax.Trees;
import dev.firn.regex.tcl.BacktrackingOrder;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pattern and all that has been built for it. The engines search for it until it is hot; from
 * then on generated code goes first, and they get only what that leaves undecided.
 *
 * <p>A match is the start and end of the whole and of each group, -1 for one that took no part. A
 * search may throw {@link dev.firn.regex.automaton.OverBudget}, or whatever its check throws.
 */
public final class CompiledPattern {
  // What a search counts towards being hot. One long text is not enough: generated code begins in
  // the JVM's interpreter, while the engines are compiled already.
  private static final int SEARCH_WEIGHT = 32;
  private static final int MOST_WEIGHT = 256;

  // A pattern whose code was dropped waits this many times as long for more.
  private static final int RELUCTANCE = 16;

  private final Parsed parsed;
  private final boolean spencer;
  private final Tuning tuning;
  private final Workspaces workspaces;
  private final Consumer<CompiledPattern> onGenerate;
  private final TextMatcher engines = new ByEngines();

  // Threads may race on these, since any matcher will do and a count that is off does no harm.
  private TextMatcher forStrings = engines;
  private TextMatcher forBytes = engines;
  private long stringHeat;
  private long byteHeat;

  /**
   * Parses a pattern, or throws {@link dev.firn.regex.syntax.BadPattern}.
   *
   * @param onGenerate hears of each class that is generated, so that their number can be bounded
   */
  public CompiledPattern(
      String pattern,
      Grammar grammar,
      Set<PatternOption> options,
      Tuning tuning,
      Consumer<CompiledPattern> onGenerate) {
    this.tuning = tuning;
    this.onGenerate = onGenerate;
    spencer = grammar == Grammar.SPENCER;
    parsed =
        spencer
            ? SpencerParser.parse(pattern, options)
            : TclParser.parse(pattern, grammar, options);
    workspaces = new Workspaces(parsed, spencer, tuning);
    if (tuning.hot() == 0) {
      forStrings = generate(false);
      forBytes = generate(true);
    }
  }

  public int groupCount() {
    return parsed.groups();
  }

  Tuning tuning() {
    return tuning;
  }

  public boolean test(String text) {
    TextMatcher matcher = forStrings;
    if (!(matcher instanceof ByEngines)) {
      return matcher.find(text, 0, null) != null;
    }
    countString(text.length());
    return workspaces.test(text);
  }

  /** The first match in a whole text, or null. */
  public int @Nullable [] find(String text) {
    return forStrings.find(text, 0, null);
  }

  /**
   * The first match from an index on in the Latin-1 bytes from {@code begin} to {@code end}, as
   * indexes in the array. That is null if there is none, and empty if the bytes must be searched as
   * a string instead. Its steps are bounded only by the length of the text.
   */
  public int @Nullable [] find(byte[] text, int from, int begin, int end) {
    return forBytes.find(text, from, begin, end);
  }

  /** A match that may have more groups than the subject wants. */
  int @Nullable [] find(Subject subject, int from) {
    return (subject.allowance < 0 ? engines : forStrings).find(subject.text, from, subject);
  }

  private final class ByEngines extends TextMatcher {
    @Override
    public int @Nullable [] find(String text, int from, @Nullable Subject subject) {
      countString(text.length() - from);
      return subject == null
          ? workspaces.find(text, parsed.groups())
          : workspaces.find(subject, from, subject.groups);
    }

    @Override
    public int @Nullable [] find(byte[] text, int from, int begin, int end) {
      countBytes(end - from);
      return super.find(text, from, begin, end);
    }
  }

  int partialStart(Subject subject, int from) {
    return workspaces.partialStart(subject, from);
  }

  /** Lets go of the generated classes, which the JVM then unloads. */
  public void dropGeneratedCode() {
    forStrings = engines;
    forBytes = engines;
    stringHeat = -RELUCTANCE * tuning.hot();
    byteHeat = stringHeat;
  }

  private void countString(int length) {
    long before = stringHeat;
    stringHeat = before + weight(length);
    if (becomesHot(before, length)) {
      forStrings = generate(false);
    }
  }

  private void countBytes(int length) {
    long before = byteHeat;
    byteHeat = before + weight(length);
    // The same search is about to be counted as one in a string.
    stringHeat -= stringHeat < tuning.hot() ? weight(length) : 0;
    if (becomesHot(before, length)) {
      forBytes = generate(true);
    }
  }

  private boolean becomesHot(long before, int length) {
    return before < tuning.hot() && tuning.hot() - before <= weight(length);
  }

  private static int weight(int length) {
    return SEARCH_WEIGHT + Math.min(length, MOST_WEIGHT);
  }

  private TextMatcher generate(boolean inBytes) {
    if (Trees.count(parsed.root()) > MatcherGenerator.MOST_NODES) {
      return engines;
    }
    OrderedPattern ordered =
        spencer
            ? new OrderedPattern(
                parsed.root(), parsed.groups(), Winner.FIRST, /* keepsEarlierRounds= */ true)
            : BacktrackingOrder.of(parsed);
    TextMatcher matcher =
        ordered == null ? null : MatcherGenerator.generate(ordered, inBytes, tuning, engines);
    if (matcher == null) {
      return engines;
    }
    onGenerate.accept(this);
    return matcher;
  }
}
