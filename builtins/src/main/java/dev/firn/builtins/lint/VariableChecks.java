package dev.firn.builtins.lint;

import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.MethodSyntax.Declaration;
import dev.firn.lang.syntax.NearestName;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the variables of one method that are not declared, and the locals that are not used. */
final class VariableChecks {
  private final ParsedSource source;
  private final @Nullable KnownObject definer;
  private final List<Problem> problems;
  private final Set<String> locals = new LinkedHashSet<>();

  VariableChecks(ParsedSource source, @Nullable KnownObject definer, List<Problem> problems) {
    this.source = source;
    this.definer = definer;
    this.problems = problems;
    source.syntax().locals().forEach(local -> locals.add(local.name()));
  }

  /** The variable that a construct itself reads or sets. */
  static @Nullable String variableOf(Construct construct) {
    if (construct instanceof Expr.Variable e) {
      return e.name();
    } else if (construct instanceof Expr.CompoundAssign e) {
      return e.name();
    } else if (construct instanceof Expr.OptionalAssign e) {
      return e.name();
    }
    return construct instanceof Expr.Step e ? e.name() : null;
  }

  void check(Construct construct) {
    String name = variableOf(construct);
    if (name == null
        || locals.contains(name)
        || definer == null
        || !definer.isWhollyKnown()
        || definer.declares(name)) {
      return;
    }
    SourceRange range = source.name(construct).range();
    for (KnownObject ancestor : definer.lineage()) {
      if (ancestor.declares(name)) {
        String message =
            "%s is a variable of %s, and only methods defined there can name it"
                .formatted(name, ancestor.label());
        problems.add(new Problem(ProblemKind.UNDECLARED_VARIABLE, range, message));
        return;
      }
    }
    List<String> names = new ArrayList<>(locals);
    names.addAll(definer.variableNames());
    problems.add(
        Problem.misspelt(
            ProblemKind.UNDECLARED_VARIABLE,
            range,
            name + " is neither declared with var nor a variable of " + definer.label(),
            // Any one letter is a slip away from any other.
            name.length() > 1 ? NearestName.among(name, names) : null,
            ""));
  }

  // By tokens, so that a use counts even in a statement that is half typed.
  void checkUse() {
    Set<Token> declarations = new HashSet<>();
    source.syntax().locals().forEach(local -> declarations.add(source.name(local)));
    Set<String> set = new HashSet<>();
    Set<String> read = new HashSet<>();
    List<Token> tokens = source.tokens();
    for (int i = 1; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      TokenKind next = tokens.get(i + 1).kind();
      if (token.kind() == TokenKind.NAME
          && next != TokenKind.OPEN_PAREN
          && !declarations.contains(token)) {
        (next == TokenKind.ASSIGN ? set : read).add(token.text());
      }
    }
    for (Declaration local : source.syntax().vars()) {
      if (!read.contains(local.name())) {
        String fault = set.contains(local.name()) ? " is set but never read" : " is never used";
        problems.add(
            new Problem(ProblemKind.UNUSED_LOCAL, source.range(local), local.name() + fault));
      }
    }
  }
}
