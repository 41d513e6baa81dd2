package dev.firn.server.lsp;

import dev.firn.lang.function.Parameters;
import dev.firn.lang.textdump.Directive;
import dev.firn.server.lsp.project.CodeFile;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Lists the objects, methods and variables of a file, or of all. */
final class Outlines {
  private static final int MOST_FOUND = 1000;

  private Outlines() {}

  /** Each object, with what stands under it as its children. */
  static List<DocumentSymbol> of(CodeFile file, Index index) {
    List<DocumentSymbol> symbols = new ArrayList<>();
    DocumentSymbol object = null;
    for (Passage passage : file.passages()) {
      String name = nameOf(passage);
      if (name == null) {
        continue;
      }
      DocumentSymbol symbol =
          new DocumentSymbol(
              name,
              kindOf(passage),
              Ranges.of(passage.range()),
              Ranges.of(passage.nameRange()),
              detailOf(passage, index),
              new ArrayList<>());
      if (passage.directive() instanceof Directive.ObjectLine) {
        object = symbol;
        symbols.add(symbol);
      } else if (object == null) {
        symbols.add(symbol);
      } else {
        object.getChildren().add(symbol);
        object.getRange().setEnd(symbol.getRange().getEnd());
      }
    }
    return symbols;
  }

  /** The definitions whose full name, such as {@code $room.announce}, holds the query. */
  static List<WorkspaceSymbol> matching(String query, List<Index> indexes) {
    String wanted = query.toLowerCase(Locale.ROOT);
    boolean isQualified = wanted.contains(".") || wanted.contains("$");
    Set<Passage> seen = new LinkedHashSet<>();
    List<WorkspaceSymbol> found = new ArrayList<>();
    for (Index index : indexes) {
      for (KnownClass object : index.objects()) {
        for (Passage passage : object.passages()) {
          String name = nameOf(passage);
          boolean isObject = passage.directive() instanceof Directive.ObjectLine;
          String searched = isQualified && !isObject ? object.label() + "." + name : name;
          if (name != null
              && searched != null
              && searched.toLowerCase(Locale.ROOT).contains(wanted)
              && found.size() < MOST_FOUND
              && seen.add(passage)) {
            Location location = new Location(passage.file().uri(), Ranges.of(passage.nameRange()));
            found.add(
                new WorkspaceSymbol(
                    name,
                    kindOf(passage),
                    Either.forLeft(location),
                    isObject ? null : object.label()));
          }
        }
      }
    }
    return found;
  }

  private static @Nullable String nameOf(Passage passage) {
    String name = passage.name();
    if (name == null || name.isBlank()) {
      return null;
    }
    return passage.directive() instanceof Directive.ObjectLine && !name.startsWith("#")
        ? "$" + name
        : name;
  }

  private static SymbolKind kindOf(Passage passage) {
    if (passage.directive() instanceof Directive.ObjectLine) {
      return SymbolKind.Class;
    }
    return passage.isBlock() ? SymbolKind.Method : SymbolKind.Field;
  }

  private static String detailOf(Passage passage, Index index) {
    if (passage.isBlock()) {
      return Parameters.of(passage.code().syntax()).signature("");
    }
    return passage.definer().equals(passage.currentObject())
        ? ""
        : index.definerOf(passage).label();
  }
}
