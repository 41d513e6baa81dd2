package dev.firn.server.lsp;

import dev.firn.builtins.lint.Linter;
import dev.firn.builtins.lint.Problem;
import dev.firn.builtins.lint.ProblemKind;
import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.NearestName;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.lang.textdump.Directive;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import dev.firn.server.lsp.project.Workspace.View;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.jspecify.annotations.Nullable;

/** All that is wrong in one file: in its directives, and, by the linter, in its code. */
final class FileProblems {
  /** A diagnostic, and the text that mends it when put in its range. */
  record Finding(Diagnostic diagnostic, @Nullable String fix) {}

  private final Index index;
  private final Linter linter;
  private final List<Finding> found = new ArrayList<>();

  private FileProblems(Index index) {
    this.index = index;
    this.linter = new Linter(index.builtins(), index::object, () -> {});
  }

  static List<Finding> in(View view) {
    FileProblems findings = new FileProblems(view.index());
    view.file()
        .draft()
        .flaws()
        .forEach(
            flaw ->
                findings.add(
                    flaw.range(),
                    flaw.isError(),
                    ProblemKind.SYNTAX.label(),
                    flaw.message(),
                    null));
    view.file().passages().forEach(findings::check);
    findings.found.sort(
        Comparator.comparingInt(finding -> finding.diagnostic().getRange().getStart().getLine()));
    return findings.found;
  }

  private void check(Passage passage) {
    if (passage.isBlock()) {
      checkCode(passage);
    } else if (passage.part().isGuess()) {
      return;
    } else if (passage.directive() instanceof Directive.VariableLine line) {
      checkVariable(passage, line);
    } else if (passage.directive() instanceof Directive.ObjectLine line
        && line.age() != Directive.Age.OLD) {
      checkObjects(passage);
    }
  }

  private void checkCode(Passage passage) {
    boolean isKept =
        passage.directive() instanceof Directive.MethodBlock method
            && (method.age() != Directive.Age.OLD || !method.source().isEmpty());
    for (Problem problem :
        linter.check(
            passage.code(),
            index.definerOf(passage),
            isKept ? passage.name() : null,
            passage.asMethod().access())) {
      ProblemKind kind = problem.kind();
      SourceRange range =
          kind == ProblemKind.SHADOWED ? passage.nameRange() : passage.fromCode(problem.range());
      add(range, kind.isError(), kind.label(), problem.message(), problem.fix());
    }
  }

  private void checkVariable(Passage passage, Directive.VariableLine line) {
    KnownClass definer = index.definerOf(passage);
    KnownClass holder = index.object(passage.currentObject());
    String name = line.name().name();
    if (holder == null || !holder.isWhollyKnown() || line.age() == Directive.Age.OLD) {
      return;
    }
    String kind = ProblemKind.UNDECLARED_VARIABLE.label();
    if (!holder.lineage().contains(definer)) {
      String message =
          definer.label()
              + " is not an ancestor of "
              + holder.label()
              + ", so this value is ignored";
      add(passage.nameRange(), false, kind, message, null);
    } else if (!definer.declares(name)) {
      String message = definer.label() + " declares no variable " + name;
      addMisspelt(passage.nameRange(), kind, message, "", name, definer.variableNames());
    } else if (line.definer() == null) {
      checkForForgottenDefiner(passage, holder, name);
    }
  }

  /** {@code var name = "a coin";} declares a second variable, which nothing inherited reads. */
  private void checkForForgottenDefiner(Passage passage, KnownClass holder, String name) {
    for (KnownClass ancestor : holder.lineage()) {
      if (!ancestor.equals(holder) && ancestor.declares(name)) {
        String fix = ancestor.label() + " " + name;
        String message =
            "this declares a new variable; to set that of %s, write \"var %s\""
                .formatted(ancestor.label(), fix);
        add(passage.nameRange(), false, ProblemKind.SHADOWED.label(), message, fix);
        return;
      }
    }
  }

  private void checkObjects(Passage passage) {
    for (Token token : Lexer.scan(passage.header())) {
      KnownClass object = token.kind() == TokenKind.OBJECT_NAME ? index.object(token.text()) : null;
      if (object != null && !object.isDefined()) {
        List<String> names =
            index.objects().stream().filter(KnownClass::isDefined).map(KnownClass::key).toList();
        String message =
            object.label()
                + " is defined neither in this folder nor in the world that it builds on";
        addMisspelt(
            passage.fromHeader(token.range()), "unknown_object", message, "$", token.text(), names);
      }
    }
  }

  private void addMisspelt(
      SourceRange range,
      String kind,
      String message,
      String sigil,
      String name,
      Collection<String> names) {
    String near = NearestName.among(name, names);
    String fix = near == null ? null : sigil + near;
    add(range, false, kind, fix == null ? message : message + "; did you mean " + fix + "?", fix);
  }

  private void add(
      SourceRange range, boolean isError, String kind, String message, @Nullable String fix) {
    DiagnosticSeverity severity = isError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    Diagnostic diagnostic = new Diagnostic(Ranges.of(range), message, severity, "firn", kind);
    if (kind.equals(ProblemKind.UNUSED_LOCAL.label())) {
      diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    found.add(new Finding(diagnostic, fix));
  }
}
