package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.LiteralReader;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.lang.textdump.Directive.Age;
import dev.firn.lang.textdump.Directive.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One file as an editor holds it, perhaps half typed. A directive that is wrong is taken for what
 * it most likely will be, and blocks keep their indentation, so that columns are the file's own.
 */
public final class Draft {
  /** Something wrong outside the code. */
  public record Flaw(SourceRange range, String message, boolean isError) {}

  /**
   * A directive and its lines, of which a block's follow {@code lastOfHeader}.
   *
   * @param isGuess whether the directive did not parse
   */
  public record Part(Directive directive, int lastOfHeader, int lastLine, boolean isGuess) {
    public int firstLine() {
      return directive.where().line();
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final List<Flaw> flaws = new ArrayList<>();
  private final DraftLines lines;
  private @Nullable Dialect dialect;

  /** Reads lines, which have no line ends. */
  public Draft(List<String> text) {
    lines = new DraftLines(text, flaws::add);
    readDialect();
    DirectiveParser parser =
        new DirectiveParser(lines, (where, warning) -> warn(flaws, where, warning));
    boolean hasMore = true;
    while (hasMore) {
      hasMore = readPart(parser);
    }
  }

  /** The text without trailing space, and with spaces for what a load would drop. */
  public List<String> lines() {
    return lines.all();
  }

  public List<Part> parts() {
    return parts;
  }

  /** The dialect that a comment at its head names. */
  public @Nullable Dialect dialect() {
    return dialect;
  }

  /** What is wrong with the directives. This reads the variables' values, which takes a while. */
  public List<Flaw> flaws() {
    List<Flaw> all = new ArrayList<>(flaws);
    for (Part part : parts) {
      if (part.directive() instanceof Directive.VariableLine line) {
        try {
          line.value(
              name -> Ref.of(0), Limits.DEFAULT, (where, warning) -> warn(all, where, warning));
        } catch (DumpException e) {
          int stop = LiteralReader.endOfReading(line.line(), line.valueAt(), Limits.DEFAULT);
          all.add(flaw(line.where(), part.lastOfHeader(), stop, e));
        }
      }
    }
    return all;
  }

  private void readDialect() {
    for (int line = 1; line <= lines().size(); line++) {
      String text = lines().get(line - 1);
      Location where = new Location("", line);
      try {
        dialect = Dump.dialectNamedBy(where, text);
      } catch (DumpException e) {
        flaws.add(new Flaw(SourceRange.on(line, 0, text.length()), reason(where, e), true));
      }
      if (dialect != null || !Dump.isCommentOrBlank(text)) {
        return;
      }
    }
  }

  private boolean readPart(DirectiveParser parser) {
    try {
      Directive directive = parser.next();
      if (directive != null) {
        parts.add(new Part(directive, lines.lastOfHeader(), lines.lastRead(), false));
      }
      return directive != null;
    } catch (DumpException e) {
      LineCursor line = Objects.requireNonNull(lines.cursor());
      flaws.add(flaw(line.where(), lines.lastOfHeader(), line.position(), e));
      Directive guess = guess(line.where(), line.line());
      if (guess != null) {
        parts.add(new Part(guess, lines.lastOfHeader(), lines.lastRead(), true));
      }
      return true;
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private @Nullable Directive guess(Location where, String line) {
    List<Token> tokens = Lexer.scan(List.of(line));
    List<Target> objects = new ArrayList<>();
    Symbol method = null;
    Symbol name = null;
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == TokenKind.OBJECT_NAME) {
        objects.add(new Target(Symbol.of(token.text()), -1));
      } else if (token.kind() == TokenKind.NAME) {
        name = name == null ? Symbol.of(token.text()) : name;
        boolean isMethod = method == null && tokens.get(i - 1).kind() == TokenKind.DOT;
        method = isMethod ? Symbol.of(token.text()) : method;
      }
    }
    Target first = objects.isEmpty() ? null : objects.get(0);
    if (tokens.get(0).kind() == TokenKind.VAR) {
      return name == null
          ? null
          : new Directive.VariableLine(where, Age.UNSTATED, first, name, line, -1);
    } else if (tokens.stream().limit(2).anyMatch(token -> token.text().equals("object"))) {
      Target object = first == null ? new Target(null, -1) : first;
      return new Directive.ObjectLine(
          where, Age.UNSTATED, object, objects.stream().skip(1).toList());
    }
    boolean hasCode = line.endsWith("{") || lines.isBeforeCode();
    List<String> source = hasCode ? lines.unfinishedBlock() : List.of();
    if (method != null
        && tokens.stream().limit(3).anyMatch(token -> token.text().equals("method"))) {
      return new Directive.MethodBlock(
          where, Age.UNSTATED, Access.PUBLIC, first, method, Set.of(), source);
    }
    return hasCode ? new Directive.EvalBlock(where, source) : null;
  }

  /** An error at the word that has this index in a directive's joined lines. */
  private Flaw flaw(Location where, int lastLine, int index, DumpException fault) {
    int line = where.line();
    int column = index;
    String text = lines().get(line - 1);
    while (line < lastLine && column >= text.length() - 1) {
      column -= Math.max(0, text.length() - 1);
      text = lines().get(line++);
    }
    if (column >= text.length()) {
      column = text.isEmpty() ? 0 : text.offsetByCodePoints(text.length(), -1);
    }
    int end =
        text.isEmpty()
            ? 0
            : Math.max(Characters.endOfName(text, column), text.offsetByCodePoints(column, 1));
    return new Flaw(SourceRange.on(line, column, end), reason(where, fault), true);
  }

  private void warn(List<Flaw> all, Location where, String warning) {
    int length = lines().get(where.line() - 1).length();
    all.add(new Flaw(SourceRange.on(where.line(), 0, length), warning, false));
  }

  private static String reason(Location where, DumpException fault) {
    return String.valueOf(fault.getMessage()).substring((where + ": ").length());
  }
}
