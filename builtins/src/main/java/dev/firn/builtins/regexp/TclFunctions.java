package dev.firn.builtins.regexp;

import dev.firn.builtins.regexp.Tails.Tail;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import dev.firn.regex.Flag;
import dev.firn.regex.Match;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexLimitException;
import dev.firn.regex.Search;
import java.util.OptionalInt;

/** The functions that take Tcl's syntaxes and flags, on strings and buffers. */
final class TclFunctions {
  private TclFunctions() {}

  /** A search of the part of a string or buffer that follows {@code skipped} positions. */
  private record Request(Regex regex, Search search, Text text, int skipped) {}

  @Function(
      name = "regexp_exec",
      help =
          "Where a regexp in one of Tcl's syntaxes and each of its groups match in a string or"
              + " buffer, as [start, len] pairs; or 0. Flags are symbols such as 'basic, 'nocase"
              + " and 'nosub, which makes the result 1 or 0.",
      swapsInGenesis = true)
  static Value regexpExec(
      Task task,
      Value regexp,
      Value text,
      @Default("[]") ListValue flags,
      @Default("1") long start) {
    Request request = request(task, regexp, text, flags, start);
    Match match;
    try {
      match = request.search().next().orElse(null);
    } catch (RegexLimitException e) {
      throw Patterns.overBudget(e);
    }
    return match == null || request.regex().flags().contains(Flag.NOSUB)
        ? Int.of(match != null)
        : Spans.of(match, match.groupCount() + 1, request.text(), request.skipped());
  }

  @Function(
      name = "regexp_partial",
      help =
          "Where a match begins or, failing that, the earliest position at which one could begin"
              + " given more text; or 0. The arguments are those of regexp_exec().",
      swapsInGenesis = true)
  static long regexpPartial(
      Task task,
      Value regexp,
      Value text,
      @Default("[]") ListValue flags,
      @Default("1") long start) {
    Request request = request(task, regexp, text, flags, start);
    OptionalInt found;
    try {
      request.search().groups(0).next();
      found = request.search().extendStart();
    } catch (RegexLimitException e) {
      throw Patterns.overBudget(e);
    }
    return found.isEmpty() ? 0 : request.skipped() + request.text().indexAt(found.getAsInt()) + 1L;
  }

  private static Request request(
      Task task, Value regexp, Value text, ListValue symbols, long start) {
    Text pattern = pattern(task, regexp);
    Tail tail = tail(task, text, Math.max(1, start) - 1);
    ExecFlags flags = new ExecFlags(task, symbols);
    if (start < 1) {
      throw new ColdError(ErrorCode.RANGE, "The start is " + start + ", want 1 or more.");
    }
    Regex regex = Patterns.of(task, pattern, flags.mode());
    int from = (int) Math.min(start - 1 - tail.skipped(), tail.text().length());
    Search search = regex.search(tail.text().toString()).offset(tail.text().offsetOf(from));
    if (flags.notBol) {
      search.notBol();
    }
    if (flags.notEol) {
      search.notEol();
    }
    return new Request(regex, search, tail.text(), tail.skipped());
  }

  private static Text pattern(Task task, Value regexp) {
    if (regexp instanceof Text string) {
      return string;
    } else if (regexp instanceof Buffer buffer) {
      return Tails.characters(buffer);
    }
    throw Arguments.wrongType(task, "the regexp", regexp, "a string or a buffer");
  }

  // Tcl takes an offset beyond the text to be its end.
  private static Tail tail(Task task, Value text, long from) {
    if (text instanceof Text string) {
      return Tails.of(string, (int) Math.min(from, string.length()));
    } else if (text instanceof Buffer buffer) {
      Tails tails = task.engine().local(Tails.class, Tails::new);
      return tails.of(buffer, (int) Math.min(from, buffer.length()));
    }
    throw Arguments.wrongType(task, "the text", text, "a string or a buffer");
  }
}
