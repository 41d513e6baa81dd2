package dev.firn.server.lsp;

import dev.firn.builtins.lint.KnownMethod;
import dev.firn.db.object.MethodFlag;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.server.lsp.lookup.Description;
import dev.firn.server.lsp.lookup.Lookups;
import dev.firn.server.lsp.lookup.Mention;
import dev.firn.server.lsp.lookup.Mentions;
import dev.firn.server.lsp.lookup.Referent;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.jspecify.annotations.Nullable;

/** Says what the thing under the cursor is. */
final class Hovers {
  private static final int MOST_METHODS = 5;

  private Hovers() {}

  static @Nullable Hover at(Caret caret) {
    Mention mention = Mentions.at(caret.index(), caret.file(), caret.line(), caret.column());
    if (mention == null) {
      return PatternHover.at(caret);
    }
    String text = describe(caret.index(), mention.referent());
    return text.isEmpty() ? null : hover(text, mention.range());
  }

  static Hover hover(String markdown, SourceRange range) {
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, markdown), Ranges.of(range));
  }

  private static String describe(Index index, Referent referent) {
    if (referent instanceof Referent.Function function) {
      Description description = Description.of(function.builtin());
      String bound = function.builtin().startsBoundToSys() ? "\n\nIt starts bound to $sys." : "";
      return section(description.signature(), description.help() + bound);
    } else if (referent instanceof Referent.Local local) {
      boolean isVariable =
          local.code().code().syntax().vars().stream()
              .anyMatch(each -> each.name().equals(local.name()));
      return section((isVariable ? "var " : "arg ") + local.name(), "");
    } else if (referent instanceof Referent.Variable variable) {
      Passage declaration = variable.definer().variablePassage(variable.name());
      return declaration == null
          ? ""
          : section(
              "var " + variable.definer().label() + " " + variable.name(),
              Description.commentAbove(declaration));
    } else if (referent instanceof Referent.Named named) {
      return object(named.object());
    }
    return methods(index, (Referent.Method) referent);
  }

  private static String object(KnownClass object) {
    Passage definition = object.definition();
    String parents =
        object.parents().stream().map(KnownClass::label).collect(Collectors.joining(", "));
    return definition == null
        ? ""
        : section(
            "object " + object.label() + (parents.isEmpty() ? "" : ": " + parents),
            Description.commentAbove(definition));
  }

  private static String methods(Index index, Referent.Method call) {
    List<KnownClass> definers = Lookups.definers(index, call);
    List<String> sections = new ArrayList<>();
    for (KnownClass definer : definers.subList(0, Math.min(definers.size(), MOST_METHODS))) {
      KnownMethod method = definer.method(call.name());
      if (method != null) {
        Description description = Description.of(definer, call.name());
        String flags =
            method.flags().stream().map(MethodFlag::label).collect(Collectors.joining(", "));
        sections.add(
            section(
                method.access().label()
                    + " method "
                    + description.signature()
                    + (flags.isEmpty() ? "" : ": " + flags),
                description.help()));
      }
    }
    if (definers.size() > MOST_METHODS) {
      sections.add("and " + (definers.size() - MOST_METHODS) + " more");
    }
    return String.join("\n\n---\n\n", sections);
  }

  private static String section(String code, String prose) {
    // Comments are plain text, and those from a world are anyone's: none may become a link or an
    // image.
    return ("```coldc\n" + code + "\n```\n\n" + prose.replaceAll("[\\\\`*<~]|](?=[(:])", "\\\\$0"))
        .strip();
  }
}
