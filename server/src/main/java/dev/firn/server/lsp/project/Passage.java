package dev.firn.server.lsp.project;

import dev.firn.builtins.lint.KnownMethod;
import dev.firn.db.object.Access;
import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.Parser;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.Draft;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One directive of a file, with its code if it has any. It parses that when first asked to. */
public final class Passage {
  private static final Set<TokenKind> AFTER_THE_NAME =
      Set.of(
          TokenKind.OPEN_PAREN,
          TokenKind.COLON,
          TokenKind.OPEN_BRACE,
          TokenKind.SEMICOLON,
          TokenKind.ASSIGN);

  private final CodeFile file;
  private final Draft.Part part;
  private final String currentObject;
  private @Nullable ParsedSource code;

  Passage(CodeFile file, Draft.Part part, String currentObject) {
    this.file = file;
    this.part = part;
    this.currentObject = currentObject;
  }

  public CodeFile file() {
    return file;
  }

  public Draft.Part part() {
    return part;
  }

  public Directive directive() {
    return part.directive();
  }

  /** The key of the object that it stands under. */
  public String currentObject() {
    return currentObject;
  }

  /** The key of the object that defines its method or declares its variable. */
  public String definer() {
    Directive.Target named = null;
    if (directive() instanceof Directive.MethodBlock method) {
      named = method.definer();
    } else if (directive() instanceof Directive.VariableLine variable) {
      named = variable.definer();
    }
    return named == null ? currentObject : KnownClass.keyOf(named);
  }

  /** The name of its method or variable, or the key of its object. */
  public @Nullable String name() {
    if (directive() instanceof Directive.MethodBlock method) {
      return method.name().name();
    } else if (directive() instanceof Directive.VariableLine variable) {
      return variable.name().name();
    }
    return directive() instanceof Directive.ObjectLine line
        ? KnownClass.keyOf(line.object())
        : null;
  }

  /** The lines of its code, which may be none. */
  public List<String> source() {
    if (directive() instanceof Directive.MethodBlock method) {
      return method.source();
    }
    return directive() instanceof Directive.EvalBlock eval ? eval.source() : List.of();
  }

  public boolean isBlock() {
    return directive() instanceof Directive.MethodBlock
        || directive() instanceof Directive.EvalBlock;
  }

  public ParsedSource code() {
    if (code == null) {
      code = Parser.read(source());
    }
    return code;
  }

  /** What the checks need of it. A method whose header is half typed is taken to be public. */
  public KnownMethod asMethod() {
    return directive() instanceof Directive.MethodBlock method
        ? new KnownMethod(method.access(), method.flags(), method.source())
        : new KnownMethod(Access.PUBLIC, Set.of(), source());
  }

  /** The lines before its code, or all of them if it has none. */
  public List<String> header() {
    return file.draft().lines().subList(part.firstLine() - 1, part.lastOfHeader());
  }

  /** A range of the header, as a range of the file. */
  public SourceRange fromHeader(SourceRange range) {
    return range.down(part.firstLine() - 1);
  }

  /** A range of the code, as a range of the file. */
  public SourceRange fromCode(SourceRange range) {
    return range.down(part.lastOfHeader());
  }

  public SourceRange range() {
    return new SourceRange(
        part.firstLine(), 0, part.lastLine(), file.line(part.lastLine()).length());
  }

  /** Where its name stands in the file; failing that, its first line. */
  public SourceRange nameRange() {
    SourceRange found = SourceRange.on(1, 0, header().get(0).length());
    for (Token token : Lexer.scan(header())) {
      if (AFTER_THE_NAME.contains(token.kind())) {
        break;
      } else if (token.text().equals(name()) && token.kind() != TokenKind.END) {
        found = token.range();
      }
    }
    return fromHeader(found);
  }
}
