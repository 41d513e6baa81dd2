package dev.firn.server.lsp;

import dev.firn.lang.syntax.SourceRange;
import dev.firn.server.lsp.lookup.Mention;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** The protocol's places. Its lines count from 0, and its columns in UTF-16 units, as Java's do. */
final class Ranges {
  private Ranges() {}

  static Range of(SourceRange range) {
    return new Range(
        new Position(range.line() - 1, range.column()),
        new Position(range.endLine() - 1, range.endColumn()));
  }

  static Location of(Mention mention) {
    return new Location(mention.file().uri(), of(mention.range()));
  }

  /** Whether they share a place, if only an end. */
  static boolean touch(Range a, Range b) {
    return !isBefore(a.getEnd(), b.getStart()) && !isBefore(b.getEnd(), a.getStart());
  }

  private static boolean isBefore(Position a, Position b) {
    return a.getLine() != b.getLine()
        ? a.getLine() < b.getLine()
        : a.getCharacter() < b.getCharacter();
  }

  /** The index in a text of a place; one past the end of its line, or of the text, is that end. */
  static int offset(String text, Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine() && start < text.length(); line++) {
      int end = endOfLine(text, start);
      start = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    }
    return start + Math.max(0, Math.min(position.getCharacter(), endOfLine(text, start) - start));
  }

  private static int endOfLine(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
