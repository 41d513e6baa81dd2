package dev.firn.server.lsp;

import dev.firn.server.lsp.project.CodeFile;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.Passage;
import org.jspecify.annotations.Nullable;

/** A place that a request is about, with its line counted from 1. */
record Caret(Index index, CodeFile file, int line, int column) {
  /** The block whose code it is in. */
  @Nullable Passage code() {
    Passage passage = file.passageAt(line);
    int own = passage == null ? 0 : line - passage.part().lastOfHeader();
    return passage != null && own >= 1 && own <= passage.source().size() ? passage : null;
  }

  /** Its line up to here, with any trailing space as one. */
  String textBefore() {
    String text = file.line(line);
    return column > text.length() ? text + " " : text.substring(0, Math.max(0, column));
  }
}
