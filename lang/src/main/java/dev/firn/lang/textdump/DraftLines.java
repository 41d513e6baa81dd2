package dev.firn.lang.textdump;

import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.lang.textdump.Draft.Flaw;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A draft as directive lines and blocks, with every character in its column. It never fails. */
final class DraftLines implements DirectiveSource {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final List<String> OPENING_WORDS = List.of("method", "object", "eval");

  private final List<String> lines = new ArrayList<>();
  private final Consumer<Flaw> flaws;
  private @Nullable LineCursor cursor;

  /** How many lines have been read, which is the number of the last. */
  private int read;

  private int lastOfHeader;

  DraftLines(List<String> text, Consumer<Flaw> flaws) {
    this.flaws = flaws;
    text.forEach(line -> lines.add(clean(line)));
  }

  /** The text without trailing space, and with spaces for what a load would drop. */
  List<String> all() {
    return lines;
  }

  int lastRead() {
    return read;
  }

  int lastOfHeader() {
    return lastOfHeader;
  }

  /** The directive being parsed, at the place where the parser stopped. */
  @Nullable LineCursor cursor() {
    return cursor;
  }

  private String clean(String raw) {
    String line = DumpLines.trimEnd(raw);
    if (!line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK) {
      line = ' ' + line.substring(1);
    }
    char[] cleaned = null;
    for (int i = 0; i < line.length(); i++) {
      if (DumpLines.isControl(line.charAt(i))) {
        if (cleaned == null) {
          cleaned = line.toCharArray();
          SourceRange range = SourceRange.on(lines.size() + 1, i, i + 1);
          flaws.accept(new Flaw(range, "a control character, which loading drops", false));
        }
        cleaned[i] = ' ';
      }
    }
    return DumpLines.trimEnd(cleaned == null ? line : new String(cleaned));
  }

  @Override
  public @Nullable LineCursor nextDirective() {
    while (read < lines.size() && lines.get(read).isEmpty()) {
      read++;
    }
    if (read == lines.size()) {
      return null;
    }
    Location start = new Location("", read + 1);
    StringBuilder joined = new StringBuilder();
    String line = lines.get(read++);
    while (line.isEmpty() || line.endsWith("\\")) {
      joined.append(line, 0, Math.max(0, line.length() - 1));
      if (read == lines.size()) {
        flaws.accept(new Flaw(whole(start.line()), DumpLines.ENDS_IN_DIRECTIVE, true));
        line = "";
        break;
      }
      line = lines.get(read++);
    }
    lastOfHeader = read;
    cursor = new LineCursor(start, joined.append(line).toString(), 0);
    return cursor;
  }

  @Override
  public List<String> block(Location start) {
    List<String> source = unfinishedBlock();
    if (read == lastOfHeader + source.size()) {
      flaws.accept(
          new Flaw(
              whole(start.line()), "this block has no \"};\" at the left margin to end it", true));
    }
    return source;
  }

  /** The lines up to the end of the block or, if that is yet to be typed, the next directive. */
  List<String> unfinishedBlock() {
    int first = read;
    while (read < lines.size() && !opensDirective(lines.get(read))) {
      if (lines.get(read++).equals(DumpLines.END_OF_BLOCK)) {
        return lines.subList(first, read - 1);
      }
    }
    return lines.subList(first, read);
  }

  /** Whether the next line that is not blank looks like part of a block. */
  boolean isBeforeCode() {
    String next = lines.stream().skip(read).filter(line -> !line.isEmpty()).findFirst().orElse("");
    return next.startsWith(" ") || next.startsWith("\t") || next.equals(DumpLines.END_OF_BLOCK);
  }

  // Only lines that could not be ColdC count, since code too may stand at the margin.
  private static boolean opensDirective(String line) {
    if (line.isEmpty() || !Character.isLetter(line.charAt(0))) {
      return false;
    }
    List<Token> tokens = Lexer.scan(List.of(line));
    if (tokens.size() < 3 || tokens.get(0).kind() != TokenKind.NAME) {
      return line.startsWith("var $");
    }
    Token second = tokens.get(1);
    if (second.kind() == TokenKind.NAME) {
      return OPENING_WORDS.contains(second.text());
    }
    return OPENING_WORDS.contains(tokens.get(0).text())
        && (second.kind() == TokenKind.OBJECT_NAME
            || tokens.get(tokens.size() - 2).kind() == TokenKind.OPEN_BRACE);
  }

  private SourceRange whole(int line) {
    return SourceRange.on(line, 0, lines.get(line - 1).length());
  }
}
