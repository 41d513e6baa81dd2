package dev.firn.regex;

import dev.firn.regex.automaton.OverBudget;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.search.CompiledPattern;
import dev.firn.regex.syntax.BadPattern;
import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.PatternOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A compiled regular expression. It is immutable and safe to share between threads; compile it once
 * and keep it, because it gets faster as it is used.
 *
 * <pre>{@code
 * Regex says = Regex.compile("^(\\w+) says, \"(.*)\"$");
 * says.find(line).ifPresent(match -> hear(match.group(1), match.group(2)));
 * }</pre>
 *
 * <p>Without back references, a search takes time linear in the text. Every search has a budget of
 * work and memory, past which it throws {@link RegexLimitException}.
 *
 * <p>Patterns match whole code points, and positions are {@code char} indexes. A text that is not a
 * {@code String} is copied once for each call.
 */
public final class Regex {
  final CompiledPattern compiled;

  private final String pattern;
  private final Syntax syntax;
  private final Set<Flag> flags;
  private final int groupCount;
  private final boolean hidesGroups;

  Regex(String pattern, Syntax syntax, Iterable<Flag> flags, Tuning tuning) {
    Set<Flag> copy = EnumSet.noneOf(Flag.class);
    Set<PatternOption> options = EnumSet.noneOf(PatternOption.class);
    for (Flag flag : flags) {
      copy.add(flag);
      switch (flag) {
        case EXPANDED -> options.add(PatternOption.EXPANDED);
        case NOCASE -> options.add(PatternOption.NOCASE);
        case NEWLINE -> options.add(PatternOption.NEWLINE);
        case NLSTOP -> options.add(PatternOption.NLSTOP);
        case NLANCH -> options.add(PatternOption.NLANCH);
        case NOSUB, CANMATCH -> {}
      }
    }
    this.pattern = pattern;
    this.syntax = Objects.requireNonNull(syntax, "syntax");
    this.flags = Collections.unmodifiableSet(copy);
    try {
      compiled = new CompiledPattern(pattern, grammar(syntax), options, tuning, hot -> {});
    } catch (BadPattern e) {
      throw new RegexSyntaxException(e.reason(), pattern, e.position());
    }
    groupCount = copy.contains(Flag.NOSUB) ? 0 : compiled.groupCount();
    hidesGroups = groupCount < compiled.groupCount();
  }

  private static Grammar grammar(Syntax syntax) {
    return switch (syntax) {
      case SPENCER -> Grammar.SPENCER;
      case ADVANCED -> Grammar.ADVANCED;
      case EXTENDED -> Grammar.EXTENDED;
      case BASIC -> Grammar.BASIC;
      case QUOTE -> Grammar.QUOTE;
    };
  }

  static RegexLimitException limit(OverBudget cause) {
    return new RegexLimitException(String.valueOf(cause.getMessage()));
  }

  /**
   * Compiles a pattern in the {@linkplain Syntax#ADVANCED advanced} syntax.
   *
   * @param pattern the pattern
   * @param flags any options
   * @return the compiled pattern
   * @throws RegexSyntaxException if the pattern is invalid
   */
  public static Regex compile(String pattern, Flag... flags) {
    return compile(pattern, Syntax.ADVANCED, flags);
  }

  /**
   * Compiles a pattern.
   *
   * @param pattern the pattern
   * @param syntax the language that it is in
   * @param flags any options
   * @return the compiled pattern
   * @throws RegexSyntaxException if the pattern is invalid, or a flag does not suit the syntax
   */
  public static Regex compile(String pattern, Syntax syntax, Flag... flags) {
    return new Regex(pattern, syntax, Arrays.asList(flags), Tuning.DEFAULT);
  }

  /** {@return the pattern as it was given} */
  public String pattern() {
    return pattern;
  }

  /** {@return the syntax as it was given, whatever directors and embedded options made of it} */
  public Syntax syntax() {
    return syntax;
  }

  /** {@return the flags as they were given, in a set that cannot be changed} */
  public Set<Flag> flags() {
    return flags;
  }

  /** {@return the number of capturing groups, or 0 with {@link Flag#NOSUB}} */
  public int groupCount() {
    return groupCount;
  }

  /**
   * Tells whether the pattern matches anywhere in a text. This is quicker than finding where.
   *
   * @param text the text to search
   * @return whether it holds a match
   */
  public boolean test(CharSequence text) {
    try {
      return compiled.test(text.toString());
    } catch (OverBudget e) {
      throw limit(e);
    }
  }

  /**
   * Finds the match that begins earliest.
   *
   * @param text the text to search
   * @return the match, or nothing
   */
  public Optional<Match> find(CharSequence text) {
    String string = text.toString();
    if (hidesGroups) {
      return search(string).next();
    }
    int[] spans;
    try {
      spans = compiled.find(string);
    } catch (OverBudget e) {
      throw limit(e);
    }
    return spans == null ? Optional.empty() : Optional.of(new Match(string, spans));
  }

  /**
   * Finds every match that does not overlap an earlier one, stepping past those that are empty.
   *
   * @param text the text to search
   * @return the matches in order, in a list that cannot be changed
   */
  public List<Match> findAll(CharSequence text) {
    List<Match> matches = new ArrayList<>();
    Search search = search(text);
    for (Optional<Match> match = search.next(); match.isPresent(); match = search.next()) {
      matches.add(match.get());
    }
    return Collections.unmodifiableList(matches);
  }

  /**
   * Starts a search that yields one match at a time, and takes an offset and other options.
   *
   * @param text the text to search
   * @return a search that has not yet looked at the text
   */
  public Search search(CharSequence text) {
    return new Search(this, text.toString());
  }

  /**
   * Replaces the first match.
   *
   * @param text the text to search
   * @param template the replacement, as for {@link #replaceAll(CharSequence, String)}
   * @return the new text
   */
  public String replaceFirst(CharSequence text, String template) {
    return replace(text.toString(), new Template(template), 1);
  }

  /**
   * Replaces every match that {@link #findAll} would find.
   *
   * @param text the text to search
   * @param template the replacement, as Tcl's {@code regsub} takes it: {@code &} and {@code \0} are
   *     the match, {@code \1} to {@code \9} its groups, and {@code \&} and {@code \\} those
   *     characters themselves
   * @return the new text
   */
  public String replaceAll(CharSequence text, String template) {
    return replaceAll(text, new Template(template));
  }

  /**
   * Replaces every match that {@link #findAll} would find with what a function makes of it.
   *
   * @param text the text to search
   * @param replacer gives each replacement, which is taken literally
   * @return the new text
   */
  public String replaceAll(CharSequence text, Function<Match, ? extends CharSequence> replacer) {
    return replace(text.toString(), replacer, Integer.MAX_VALUE);
  }

  private String replace(String text, Function<Match, ? extends CharSequence> replacer, int most) {
    Search search = search(text);
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (int count = 0; count < most; count++) {
      Match match = search.next().orElse(null);
      if (match == null) {
        break;
      }
      out.append(text, copied, match.start()).append(Objects.requireNonNull(replacer.apply(match)));
      copied = match.end();
    }
    return out.append(text, copied, text.length()).toString();
  }

  /** {@return the pattern as it was given} */
  @Override
  public String toString() {
    return pattern;
  }
}
