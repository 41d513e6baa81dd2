package dev.firn.server.lsp.lookup;

import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.lang.textdump.Directive;
import dev.firn.server.lsp.lookup.Referent.Route;
import dev.firn.server.lsp.project.CodeFile;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the names in files. */
public final class Mentions {
  private Mentions() {}

  /** The name under the cursor or, failing that, just before it. */
  public static @Nullable Mention at(Index index, CodeFile file, int line, int column) {
    Passage passage = file.passageAt(line);
    Mention found = null;
    if (passage != null) {
      for (Mention mention :
          in(index, passage, token -> token.start() <= column && column <= token.end())) {
        found = mention.range().line() == line ? mention : found;
      }
    }
    return found;
  }

  /** Every mention that may stand for the same thing. */
  public static List<Mention> like(Index index, Referent referent) {
    String name = nameOf(referent);
    List<Passage> passages =
        referent instanceof Referent.Local local
            ? List.of(local.code())
            : index.files().stream().flatMap(file -> file.passages().stream()).toList();
    List<Mention> found = new ArrayList<>();
    for (Passage passage : passages) {
      if (holds(passage, name) && !isOverruled(index, passage)) {
        found.addAll(in(index, passage, token -> token.text().equals(name)));
      }
    }
    found.removeIf(mention -> !mayBeSame(referent, mention.referent()));
    return found;
  }

  private static boolean holds(Passage passage, String name) {
    return passage.header().stream().anyMatch(line -> line.contains(name))
        || passage.source().stream().anyMatch(line -> line.contains(name));
  }

  /** Whether it is a method that a later file defines anew, as a folder does the world's copy. */
  private static boolean isOverruled(Index index, Passage passage) {
    return passage.directive() instanceof Directive.MethodBlock method
        && !passage.equals(index.definerOf(passage).methodPassage(method.name().name()));
  }

  private static String nameOf(Referent referent) {
    if (referent instanceof Referent.Function function) {
      return function.builtin().name();
    } else if (referent instanceof Referent.Local local) {
      return local.name();
    } else if (referent instanceof Referent.Variable variable) {
      return variable.name();
    } else if (referent instanceof Referent.Method method) {
      return method.name();
    }
    return ((Referent.Named) referent).object().key();
  }

  private static boolean mayBeSame(Referent one, Referent other) {
    if (!(one instanceof Referent.Method a && other instanceof Referent.Method b)) {
      return one.equals(other);
    }
    KnownClass first = a.receiver();
    KnownClass second = b.receiver();
    if (first == null
        || second == null
        || first.lineage().contains(second)
        || second.lineage().contains(first)) {
      return true;
    }
    return first.lineage().stream()
        .anyMatch(shared -> shared.method(a.name()) != null && second.lineage().contains(shared));
  }

  private static List<Mention> in(Index index, Passage passage, Predicate<Token> wanted) {
    List<Mention> found = new ArrayList<>();
    SourceRange name = passage.nameRange();
    for (Token token : Lexer.scan(passage.header())) {
      if (wanted.test(token)) {
        SourceRange range = passage.fromHeader(token.range());
        Referent referent = inHeader(index, passage, token, range.equals(name));
        if (referent != null) {
          found.add(
              new Mention(
                  passage.file(), range, referent, range.equals(name) && declares(index, passage)));
        }
      }
    }
    CodeTokens tokens = new CodeTokens(index, passage);
    for (int at = 0; tokens.kind(at) != TokenKind.END; at++) {
      Token token = tokens.get(at);
      Referent referent = wanted.test(token) ? tokens.referent(at) : null;
      if (referent != null) {
        boolean declares =
            passage.code().syntax().locals().stream()
                .anyMatch(local -> passage.code().name(local).equals(token));
        found.add(new Mention(passage.file(), passage.fromCode(token.range()), referent, declares));
      }
    }
    return found;
  }

  private static boolean declares(Index index, Passage passage) {
    return passage.directive() instanceof Directive.ObjectLine
        ? passage.equals(index.definerOf(passage).definition())
        : passage.isBlock() || passage.definer().equals(passage.currentObject());
  }

  private static @Nullable Referent inHeader(
      Index index, Passage passage, Token token, boolean isName) {
    if (token.kind() == TokenKind.OBJECT_NAME || token.kind() == TokenKind.OBJECT_NUMBER) {
      return Lookups.object(index, token.text());
    } else if (isName && passage.directive() instanceof Directive.MethodBlock) {
      return new Referent.Method(index.definerOf(passage), Route.DEFINITION, token.text());
    } else if (isName && passage.directive() instanceof Directive.VariableLine) {
      return new Referent.Variable(index.definerOf(passage), token.text());
    }
    return token.kind() == TokenKind.SYMBOL
        ? new Referent.Method(index.object(passage.currentObject()), Route.THIS, token.text())
        : null;
  }
}
