package dev.firn.server.lsp.lookup;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Parameters;
import dev.firn.lang.syntax.Stmt;
import dev.firn.lang.syntax.Token;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** How something is called, and what its help or comment says. */
public record Description(String signature, Parameters parameters, String help) {
  public static Description of(Builtin builtin) {
    return new Description(
        builtin.signature(), builtin.parameters(), builtin.help().replaceAll("\\s+", " ").strip());
  }

  /** A method that this object defines. */
  public static Description of(KnownClass definer, String method) {
    Builtin builtin = definer.nativeMethod(method);
    if (builtin != null) {
      return of(builtin);
    }
    Passage passage = Objects.requireNonNull(definer.methodPassage(method));
    Parameters parameters = Parameters.of(passage.code().syntax());
    String comment = openingComment(passage);
    return new Description(
        parameters.signature(definer.label() + "." + method),
        parameters,
        comment.isEmpty() ? commentAbove(passage) : comment);
  }

  /** The comment that ends just above a directive, or that heads the file if it is the first. */
  public static String commentAbove(Passage passage) {
    int line = passage.part().firstLine() - 1;
    boolean isFirst = passage.equals(passage.file().passages().get(0));
    while (isFirst && line > 0 && passage.file().line(line).isEmpty()) {
      line--;
    }
    Deque<String> lines = new ArrayDeque<>();
    for (; passage.file().line(line).strip().startsWith("//"); line--) {
      String text = passage.file().line(line).strip().substring(2).strip();
      if (!text.startsWith("dialect:")) {
        lines.push(text);
      }
    }
    return String.join("\n", lines).strip();
  }

  private static String openingComment(Passage method) {
    List<String> lines = new ArrayList<>();
    for (Stmt statement : method.code().syntax().body()) {
      if (!(statement instanceof Stmt.Comment)) {
        break;
      }
      Token comment = method.code().key(statement);
      lines.add(method.source().get(comment.line() - 1).substring(comment.start() + 2).strip());
    }
    return String.join("\n", lines).strip();
  }
}
