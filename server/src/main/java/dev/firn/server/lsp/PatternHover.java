package dev.firn.server.lsp;

import dev.firn.builtins.lint.PatternCall;
import dev.firn.lang.syntax.Constructs;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexSyntaxException;
import dev.firn.regex.Syntax;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.Hover;
import org.jspecify.annotations.Nullable;

/** Lists the groups of the regexp under the cursor, and where the call gives each. */
final class PatternHover {
  private PatternHover() {}

  static @Nullable Hover at(Caret caret) {
    Passage code = caret.code();
    if (code == null) {
      return null;
    }
    List<PatternCall> calls = new ArrayList<>();
    code.code()
        .syntax()
        .body()
        .forEach(
            statement ->
                Constructs.walk(
                    statement,
                    construct -> {
                      PatternCall call = PatternCall.of(construct, caret.index().builtins());
                      if (call != null && call.pattern() instanceof Expr.StringLiteral) {
                        calls.add(call);
                      }
                    }));
    for (PatternCall call : calls) {
      SourceRange range = code.fromCode(code.code().key(call.pattern()).range());
      if (range.line() == caret.line()
          && range.column() <= caret.column()
          && caret.column() < range.endColumn()) {
        String text = describe(call);
        return text == null ? null : Hovers.hover(text, range);
      }
    }
    return null;
  }

  private static @Nullable String describe(PatternCall call) {
    Regex regex;
    try {
      regex = call.compile();
    } catch (RegexSyntaxException e) {
      return null;
    }
    if (regex == null) {
      return null;
    }
    int count = regex.groupCount();
    String syntax =
        regex.syntax() == Syntax.SPENCER
            ? "Spencer's"
            : "the " + regex.syntax().name().toLowerCase(Locale.ROOT);
    StringBuilder text = new StringBuilder("A regexp in " + syntax + " syntax, with ");
    text.append(count == 0 ? "no groups." : count == 1 ? "1 group." : count + " groups.");
    List<String> groups = groups(regex);
    if (count > 0) {
      text.append("\n\n```text");
      for (int group = 1; group <= count; group++) {
        String written = groups.size() == count ? "  " + groups.get(group - 1) : "";
        text.append("\ngroup ").append(group).append(place(call.function(), group)).append(written);
      }
      text.append("\n```");
    }
    return text.toString();
  }

  private static String place(String function, int group) {
    return switch (function) {
      case "match_regexp", "regexp_exec" -> " is [" + (group + 1) + "]";
      case "regexp" -> " is [" + group + "]";
      case "strsed" -> " is %" + group;
      default -> "";
    };
  }

  /**
   * The text of each group, for the caller to trust only if there are as many as there should be.
   */
  private static List<String> groups(Regex regex) {
    String pattern = regex.pattern();
    boolean isBasic = regex.syntax() == Syntax.BASIC;
    List<String> groups = new ArrayList<>();
    Deque<int[]> open = new ArrayDeque<>();
    int at = 0;
    while (at < pattern.length()) {
      int start = at;
      at += pattern.charAt(at) == '\\' ? 2 : 1;
      if (pattern.charAt(start) == '[') {
        int close = pattern.indexOf(']', at + (pattern.startsWith("^", at) ? 2 : 1));
        at = close < 0 ? at : close + 1;
      } else if (pattern.startsWith(isBasic ? "\\(" : "(", start)) {
        boolean captures = isBasic || !pattern.startsWith("?", at);
        open.push(new int[] {start, captures ? groups.size() : -1});
        if (captures) {
          groups.add("");
        }
      } else if (pattern.startsWith(isBasic ? "\\)" : ")", start) && !open.isEmpty()) {
        int[] group = open.pop();
        if (group[1] >= 0) {
          groups.set(group[1], pattern.substring(group[0], at));
        }
      }
    }
    return groups;
  }
}
