package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import dev.firn.lang.task.Task;
import dev.firn.regex.RegexSyntaxException;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.search.CompiledPattern;
import dev.firn.regex.syntax.BadPattern;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;

/**
 * Compiles each pattern once. A string keeps what was last compiled from it, and each world keeps
 * its latest patterns besides, for the strings that are built afresh for every call.
 */
final class Patterns {
  private static final int MOST_PATTERNS = 1000;
  private static final int MOST_CHARS = 1_000_000;
  private static final int MOST_CLASSES = 1000;

  private final Map<Map.Entry<String, Mode>, Compiled> recent =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private final Queue<WeakReference<CompiledPattern>> classOwners = new ArrayDeque<>();
  private final Tuning tuning;
  private int chars;

  private Patterns() {
    this(Tuning.DEFAULT);
  }

  Patterns(Tuning tuning) {
    this.tuning = tuning;
  }

  /** Soft, because a world can hold any number of strings, each far smaller than its automata. */
  private static final class Compiled extends SoftReference<CompiledPattern> {
    final Mode mode;

    Compiled(CompiledPattern regex, Mode mode) {
      super(regex);
      this.mode = mode;
    }
  }

  /** Throws {@code ~regexp} if the pattern is invalid. */
  static CompiledPattern of(Task task, Text pattern, Mode mode) {
    CompiledPattern regex =
        pattern.compiled() instanceof Compiled known && known.mode.is(mode) ? known.get() : null;
    return regex != null
        ? regex
        : task.engine().local(Patterns.class, Patterns::new).lookUp(pattern, mode);
  }

  private CompiledPattern lookUp(Text pattern, Mode mode) {
    Map.Entry<String, Mode> key = Map.entry(pattern.toString(), mode);
    Compiled known = recent.get(key);
    CompiledPattern regex = known == null ? null : known.get();
    if (known == null || regex == null) {
      regex = compile(key.getKey(), mode);
      known = new Compiled(regex, mode);
      remember(key, known);
    }
    pattern.compiled(known);
    return regex;
  }

  private CompiledPattern compile(String pattern, Mode mode) {
    try {
      return new CompiledPattern(pattern, mode.grammar(), mode.options(), tuning, this::countClass);
    } catch (BadPattern e) {
      String message = new RegexSyntaxException(e.reason(), pattern, e.position()).getMessage();
      throw new ColdError(ErrorCode.REGEXP, String.valueOf(message));
    }
  }

  // Classes and their machine code lie outside the heap, so soft references would not bound them.
  private void countClass(CompiledPattern owner) {
    classOwners.add(new WeakReference<>(owner));
    CompiledPattern oldest = classOwners.size() > MOST_CLASSES ? classOwners.remove().get() : null;
    if (oldest != null) {
      oldest.dropGeneratedCode();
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
