package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import dev.firn.lang.task.Task;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexLimitException;
import dev.firn.regex.RegexSyntaxException;
import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Compiles each pattern once. A string keeps what was last compiled from it, and each world keeps
 * its latest patterns besides, for the strings that are built afresh for every call.
 */
final class Patterns {
  private static final int MOST_PATTERNS = 1000;
  private static final int MOST_CHARS = 1_000_000;

  private final Map<Map.Entry<String, Mode>, Compiled> recent =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private int chars;

  private Patterns() {}

  /** Soft, because a world can hold any number of strings, each far smaller than its automata. */
  private static final class Compiled extends SoftReference<Regex> {
    final Mode mode;

    Compiled(Regex regex, Mode mode) {
      super(regex);
      this.mode = mode;
    }
  }

  /** Throws {@code ~regexp} if the pattern is invalid. */
  static Regex of(Task task, Text pattern, Mode mode) {
    Regex regex =
        pattern.compiled() instanceof Compiled known && known.mode.equals(mode)
            ? known.get()
            : null;
    return regex != null
        ? regex
        : task.engine().local(Patterns.class, Patterns::new).lookUp(pattern, mode);
  }

  static ColdError overBudget(RegexLimitException cause) {
    return new ColdError(ErrorCode.REGEXP, String.valueOf(cause.getMessage()));
  }

  private Regex lookUp(Text pattern, Mode mode) {
    Map.Entry<String, Mode> key = Map.entry(pattern.toString(), mode);
    Compiled known = recent.get(key);
    Regex regex = known == null ? null : known.get();
    if (known == null || regex == null) {
      regex = compile(key.getKey(), mode);
      known = new Compiled(regex, mode);
      remember(key, known);
    }
    pattern.compiled(known);
    return regex;
  }

  private static Regex compile(String pattern, Mode mode) {
    try {
      return mode.compile(pattern);
    } catch (RegexSyntaxException e) {
      throw new ColdError(ErrorCode.REGEXP, String.valueOf(e.getMessage()));
    }
  }

  private void remember(Map.Entry<String, Mode> key, Compiled compiled) {
    if (recent.put(key, compiled) == null) {
      chars += key.getKey().length();
    }
    Iterator<Map.Entry<String, Mode>> oldest = recent.keySet().iterator();
    while (recent.size() > MOST_PATTERNS || chars > MOST_CHARS) {
      chars -= oldest.next().getKey().length();
      oldest.remove();
    }
  }
}
