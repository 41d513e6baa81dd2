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
import dev.firn.regex.search.CompiledPattern;

/** The functions that take Tcl's syntaxes and flags, on strings and buffers. */
final class TclFunctions {
  private TclFunctions() {}

  /** A search of the part of a string or buffer that follows {@code skipped} positions. */
  private record Request(Matches matches, boolean noSub, int skipped) {}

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
    int[] spans = request.matches().next(/* withGroups= */ !request.noSub());
    return spans == null || request.noSub()
        ? Int.of(spans != null)
        : Spans.all(spans, request.skipped());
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
    request.matches().nextInCopy(0);
    int found = request.matches().extendStart();
    return found < 0 ? 0 : request.skipped() + found + 1L;
  }

  private static Request request(
      Task task, Value regexp, Value text, ListValue symbols, long start) {
    Text pattern = pattern(task, regexp);
    Tail tail = tail(task, text, Math.max(1, start) - 1);
    ExecFlags flags = new ExecFlags(task, symbols);
    if (start < 1) {
      throw new ColdError(ErrorCode.RANGE, "The start is " + start + ", want 1 or more.");
    }
    CompiledPattern compiled = Patterns.of(task, pattern, flags.mode());
    Matches matches = new Matches(compiled, tail.text(), task.limits());
    matches.beginAt((int) Math.min(start - 1 - tail.skipped(), tail.text().length()));
    if (flags.notBol) {
      matches.cursor().notBol();
    }
    if (flags.notEol) {
      matches.cursor().notEol();
    }
    return new Request(matches, flags.noSub, tail.skipped());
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
