package dev.firn.server.lsp;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.ReservedWords;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.server.lsp.lookup.CodeTokens;
import dev.firn.server.lsp.lookup.Description;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Offers the names that could stand at the cursor, nearest first. The editor narrows them down. */
final class Completions {
  private static final List<String> DIRECTIVE_WORDS =
      List.of(
          "object",
          "new",
          "old",
          "var",
          "method",
          "eval",
          "parent",
          "name",
          "public",
          "protected",
          "private",
          "root",
          "driver",
          "frob",
          "nooverride",
          "forked",
          "locked",
          "native");

  private final Caret caret;
  private final Map<String, CompletionItem> items = new LinkedHashMap<>();
  private final SourceRange word;

  private Completions(Caret caret, int start) {
    this.caret = caret;
    this.word = SourceRange.on(caret.line(), start, caret.column());
  }

  static List<CompletionItem> at(Caret caret) {
    String text = caret.textBefore();
    List<Token> tokens = Lexer.scan(List.of(text));
    Token last = tokens.get(Math.max(0, tokens.size() - 2));
    if (last.unclosed() || last.kind() == TokenKind.COMMENT) {
      return List.of();
    }
    int start = text.length();
    while (start > 0 && Characters.isNamePart(text.charAt(start - 1))) {
      start--;
    }
    Completions completions = new Completions(caret, caret.column() - (text.length() - start));
    completions.after(text.substring(0, start));
    return new ArrayList<>(completions.items.values());
  }

  private void after(String lead) {
    Passage code = caret.code();
    KnownClass current =
        caret
            .index()
            .object(code != null ? code.definer() : caret.file().currentObjectAt(caret.line()));
    if (lead.endsWith("$")) {
      objects();
    } else if (lead.endsWith("'")) {
      methodsOf(current);
    } else if (lead.endsWith("~") || lead.endsWith("#") || lead.endsWith("..")) {
      return;
    } else if (code == null) {
      inDirective(lead, current);
    } else if (lead.endsWith(".")) {
      CodeTokens tokens = new CodeTokens(caret.index(), code);
      methodsOf(tokens.method(tokens.before(caret.line(), word.column()), "").receiver());
    } else {
      inCode(code);
    }
  }

  private void objects() {
    for (KnownClass object : caret.index().objects()) {
      if (object.isDefined() && !object.key().startsWith("#")) {
        add(object.key(), CompletionItemKind.Class, object.label());
      }
    }
  }

  private void inDirective(String lead, @Nullable KnownClass current) {
    List<Token> tokens = Lexer.scan(List.of(lead));
    if (lead.endsWith(".")) {
      methodsOf(current);
    } else if (tokens.size() == 3 && tokens.get(0).kind() == TokenKind.VAR) {
      variablesOf(caret.index().object(tokens.get(1).text()));
    } else if (!lead.contains("=")) {
      DIRECTIVE_WORDS.forEach(each -> add(each, CompletionItemKind.Keyword, null));
    }
  }

  private void inCode(Passage code) {
    code.code()
        .syntax()
        .locals()
        .forEach(local -> add(local.name(), CompletionItemKind.Variable, null));
    variablesOf(caret.index().definerOf(code));
    for (Builtin function : caret.index().builtins().functions()) {
      add(function.name(), CompletionItemKind.Function, function.signature())
          .setDocumentation(Description.of(function).help());
    }
    ReservedWords.all().forEach(each -> add(each, CompletionItemKind.Keyword, null));
  }

  private void variablesOf(@Nullable KnownClass object) {
    if (object != null) {
      object
          .variableNames()
          .forEach(
              name -> add(name, CompletionItemKind.Field, "var " + object.label() + " " + name));
    }
  }

  /** For a receiver that is not known, every method of every object. */
  private void methodsOf(@Nullable KnownClass receiver) {
    Collection<KnownClass> definers =
        receiver == null ? caret.index().objects() : receiver.lineage();
    for (KnownClass definer : definers) {
      for (String name : definer.methodNames()) {
        if (receiver == null) {
          add(name, CompletionItemKind.Method, definer.label() + "." + name + "()");
        } else {
          Description description = Description.of(definer, name);
          add(name, CompletionItemKind.Method, description.signature())
              .setDocumentation(description.help());
        }
      }
    }
  }

  private CompletionItem add(String name, CompletionItemKind kind, @Nullable String detail) {
    CompletionItem item = new CompletionItem(name);
    item.setKind(kind);
    item.setDetail(detail);
    item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
    item.setTextEdit(Either.forLeft(new TextEdit(Ranges.of(word), name)));
    items.putIfAbsent(kind + name, item);
    return item;
  }
}
