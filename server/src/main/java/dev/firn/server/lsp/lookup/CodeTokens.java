package dev.firn.server.lsp.lookup;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.server.lsp.lookup.Referent.Route;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads meaning from the tokens of one block of code. Tokens go by their index. */
public final class CodeTokens {
  /** A call that the cursor is inside, and which of its arguments that is, from 0. */
  public record OpenCall(Referent callee, int argument) {}

  private final Index index;
  private final Passage passage;
  private final List<Token> tokens;

  public CodeTokens(Index index, Passage passage) {
    this.index = index;
    this.passage = passage;
    this.tokens = passage.code().tokens();
  }

  public Token get(int at) {
    return tokens.get(at);
  }

  /** The kind of a token; {@code END} outside the code. */
  public TokenKind kind(int at) {
    return at >= 0 && at < tokens.size() ? tokens.get(at).kind() : TokenKind.END;
  }

  /** The last token that starts before a place in the file, or -1. */
  public int before(int line, int column) {
    int own = line - passage.part().lastOfHeader();
    int at = tokens.size() - 2;
    while (at >= 0
        && (get(at).line() > own || (get(at).line() == own && get(at).start() >= column))) {
      at--;
    }
    return at;
  }

  public @Nullable Referent referent(int at) {
    KnownClass definer = index.definerOf(passage);
    String text = get(at).text();
    return switch (kind(at)) {
      case NAME -> name(at);
      case OBJECT_NAME, OBJECT_NUMBER -> Lookups.object(index, text);
      case PASS ->
          passage.name() == null ? null : new Referent.Method(definer, Route.PASS, passage.name());
      // Timers, commands and hooks name their methods so.
      case SYMBOL -> {
        boolean isOwn = definer.lineage().stream().anyMatch(each -> each.method(text) != null);
        yield isOwn
            ? new Referent.Method(definer, Route.THIS, text)
            : new Referent.Method(null, Route.OBJECT, text);
      }
      default -> null;
    };
  }

  private @Nullable Referent name(int at) {
    String name = get(at).text();
    if (kind(at - 1) == TokenKind.DOT) {
      return method(at - 1, name);
    }
    boolean isLocal =
        passage.code().syntax().locals().stream().anyMatch(local -> local.name().equals(name));
    KnownClass definer = index.definerOf(passage);
    Builtin function = index.builtins().function(name);
    if (kind(at + 1) == TokenKind.OPEN_PAREN
        || (function != null && !isLocal && !definer.declares(name))) {
      return function == null ? null : new Referent.Function(function);
    }
    return isLocal ? new Referent.Local(passage, name) : new Referent.Variable(definer, name);
  }

  /** The method of this name on whatever stands before a dot. */
  public Referent.Method method(int dot, String name) {
    int last = dot - 1;
    int first = kind(last).bracketing() < 0 ? opener(last) : last;
    boolean isThis =
        kind(last) == TokenKind.CLOSE_PAREN
            && first == last - 1
            && kind(first - 1) == TokenKind.NAME
            && kind(first - 2) != TokenKind.DOT
            && List.of("this", "definer").contains(get(first - 1).text());
    if (isThis || !endsOperand(last, first)) {
      return new Referent.Method(index.definerOf(passage), Route.THIS, name);
    } else if (kind(last) == TokenKind.OBJECT_NAME) {
      return new Referent.Method(index.object(get(last).text()), Route.OBJECT, name);
    }
    String type =
        switch (kind(first)) {
          case STRING -> "string";
          case OPEN_DICT -> "dictionary";
          case OPEN_BUFFER -> "buffer";
          case OPEN_BRACKET -> endsOperand(first - 1, first - 1) ? "" : "list";
          default -> "";
        };
    return new Referent.Method(index.object(type), Route.VALUE, name);
  }

  /** Whether a token ends a value. If it closes a bracket, {@code first} opened that. */
  private boolean endsOperand(int last, int first) {
    return switch (kind(last)) {
      case NAME, INTEGER, FLOAT, STRING, SYMBOL, OBJECT_NAME, OBJECT_NUMBER -> true;
      case CLOSE_CRITICAL, CLOSE_PROPAGATE -> true;
      case CLOSE_PAREN, CLOSE_BRACKET ->
          kind(first - 1) != TokenKind.IF
              && kind(first - 1) != TokenKind.WHILE
              && !(kind(first - 1) == TokenKind.IN && kind(first - 3) == TokenKind.FOR);
      default -> false;
    };
  }

  private int opener(int closer) {
    int open = 0;
    int at = closer;
    while (at > 0 && (open += kind(at).bracketing()) < 0) {
      at--;
    }
    return at;
  }

  /** The innermost call that is still open after a token. */
  public @Nullable OpenCall callAround(int last) {
    int commas = 0;
    for (int at = last; at >= 0; at--) {
      TokenKind kind = kind(at);
      if (kind == TokenKind.SEMICOLON
          || kind == TokenKind.OPEN_BRACE
          || kind == TokenKind.CLOSE_BRACE) {
        return null;
      } else if (kind == TokenKind.COMMA) {
        commas++;
      } else if (kind.bracketing() < 0) {
        at = opener(at);
      } else if (kind == TokenKind.OPEN_PAREN
          && (kind(at - 1) == TokenKind.NAME || kind(at - 1) == TokenKind.PASS)) {
        Referent callee = referent(at - 1);
        return callee == null ? null : new OpenCall(callee, commas);
      } else if (kind.bracketing() > 0) {
        commas = 0;
      }
    }
    return null;
  }
}
