package dev.firn.builtins.match;

import dev.firn.builtins.sequence.Effort;
import dev.firn.db.value.Caseless;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextSearch;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** One attempt to match a command against a template such as {@code "g?et|take * from *"}. */
final class TemplateMatcher {
  private static final int NO_MATCH = -1;

  private final Text template;
  private final Text text;
  private final Limits limits;
  private long steps;

  /** Made on the first field, since most templates that a parser tries miss at once. */
  private ListValue.@Nullable Builder fields;

  /** Where the current part begins in the template. */
  private int part;

  private TemplateMatcher(Text template, Text text, Limits limits) {
    this.template = template;
    this.text = text;
    this.limits = limits;
  }

  /** The list of fields, or 0. */
  static Value match(Text template, Text text, Limits limits) {
    return new TemplateMatcher(template, text, limits).run();
  }

  private Value run() {
    int position = skipSpaces(text, 0);
    part = skipSpaces(template, 0);
    while (part < template.length()) {
      position = template.codePointAt(part) == '*' ? wildcardPart(position) : wordField(position);
      if (position == NO_MATCH) {
        return Int.ZERO;
      }
      position = skipSpaces(text, position);
      part = skipSpaces(template, wordEnd(template, part));
    }
    if (position < text.length()) {
      return Int.ZERO;
    }
    return fields == null ? ListValue.EMPTY : fields.build();
  }

  /** Matches {@code *} or {@code *=*}, together with the word that follows it in the template. */
  private int wildcardPart(int start) {
    boolean coupled = at(template, part + 1) == '=' && at(template, part + 2) == '*';
    int after = part + (coupled ? 3 : 1);
    part = skipSpaces(template, after);
    if (!endsWord(template, after) || at(template, part) == '*') {
      return NO_MATCH;
    }
    int rest = coupled ? leftSide(start) : start;
    return rest == NO_MATCH ? NO_MATCH : wildcard(rest);
  }

  /** Takes the text before an equals sign, and tells where the text after it begins. */
  private int leftSide(int start) {
    int sign;
    if (at(text, start) == '"') {
      sign = quotedField(start);
      if (sign == NO_MATCH || at(text, sign) != '=') {
        return NO_MATCH;
      }
    } else {
      sign = TextSearch.indexOf(text, '=', start);
      if (sign < 0) {
        return NO_MATCH;
      }
      int end = sign;
      while (end > start && text.codePointAt(end - 1) == ' ') {
        end--;
      }
      addField(start, end);
    }
    return skipSpaces(text, sign + 1);
  }

  private int wildcard(int from) {
    if (part == template.length()) {
      addField(from, text.length());
      return text.length();
    }
    if (at(text, from) == '"') {
      int next = quotedField(from);
      return next == NO_MATCH ? NO_MATCH : wordField(next);
    }
    // A backslash lets a field begin with a quote.
    int start = at(text, from) == '\\' ? from + 1 : from;
    int cost = wordEnd(template, part) - part;
    int end = start;
    int word = start;
    while (!wordMatches(word)) {
      steps = Effort.check(limits, steps + cost);
      end = TextSearch.indexOf(text, ' ', word);
      if (end < 0) {
        return NO_MATCH;
      }
      word = skipSpaces(text, end);
    }
    addField(start, end);
    return wordField(word);
  }

  /** Takes the text within quotes, and tells where the next word begins. */
  private int quotedField(int quote) {
    int end = quote + 1;
    while (end < text.length() && text.codePointAt(end) != '"') {
      end += text.codePointAt(end) == '\\' ? 2 : 1;
    }
    if (end >= text.length()) {
      return NO_MATCH;
    }
    addField(quote + 1, end);
    return skipSpaces(text, end + 1);
  }

  private int wordField(int start) {
    if (!wordMatches(start)) {
      return NO_MATCH;
    }
    int end = wordEnd(text, start);
    addField(start, end);
    return end;
  }

  /** Whether the word at an index is one of the alternatives of the current part. */
  private boolean wordMatches(int start) {
    int position = start;
    boolean mayStop = false;
    boolean failed = false;
    int i = part;
    while (true) {
      int wanted = i < template.length() ? template.codePointAt(i) : ' ';
      i++;
      if (wanted == '"' || wanted == '*') {
        return false;
      }
      if (wanted == ' ' || wanted == '|') {
        boolean matched = !failed && endsWord(text, position);
        if (matched || wanted == ' ') {
          return matched;
        }
        position = start;
        mayStop = false;
        failed = false;
      } else if (wanted == '?') {
        mayStop = true;
      } else if (!failed) {
        if (endsWord(text, position)) {
          if (mayStop) {
            return true;
          }
          failed = true;
        } else {
          failed = Caseless.fold(text.codePointAt(position)) != Caseless.fold(wanted);
          position++;
        }
      }
    }
  }

  private void addField(int start, int end) {
    if (fields == null) {
      fields = ListValue.builder(4);
    }
    limits.checkWeight(fields.add(text.slice(start, end)).weight());
  }

  private static boolean endsWord(Text string, int index) {
    return at(string, index) == ' ';
  }

  private static int wordEnd(Text string, int from) {
    int space = TextSearch.indexOf(string, ' ', from);
    return space < 0 ? string.length() : space;
  }

  private static int skipSpaces(Text string, int from) {
    int end = from;
    while (end < string.length() && string.codePointAt(end) == ' ') {
      end++;
    }
    return end;
  }

  /** The character at an index, or a space past the end. */
  private static int at(Text string, int index) {
    return index < string.length() ? string.codePointAt(index) : ' ';
  }
}
