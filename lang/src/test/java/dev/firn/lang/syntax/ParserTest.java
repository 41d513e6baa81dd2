package dev.firn.lang.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.firn.lang.syntax.MethodSyntax.Declaration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '^',
      textBlock =
          """
          a + b * c - d;             is (a + (b * c)) - d;
          a || b || c && d && e;     is a || (b || (c && (d && e)));
          a == b < c in d;           is ((a == b) < c) in d;
          !a in b;                   is (!a) in b;
          -a[1].b() * +c;            is (-((a[1]).b())) * c;
          a ? b : c ? d | e;         is a ? b : (c ? d : e);
          a ? b = 1 : c = 2;         is (a ? (b = 1) : c) = 2;
          a = b = c;                 is a = (b = c);
          a && b = c;                is (a && b) = c;
          a * b += c || d;           is a * (b += (c || d));
          a += b = c;                is (a += b) = c;
          a ?= b -= c ? d : e;       is a ?= (b -= (c ? d : e));
          ++a.b() + c--;             is ((++a).b()) + (c--);
          <a, b > c>;                is <a, (b > c)>;
          <a, b == c, d> == e;       is (<a, (b == c), d>) == e;
          <a, <b, c>> < d;           is (<a, (<b, c>)>) < d;
          <a, b>.c()>;               is <a, (b > (.c()))>;
          map x in [1..2] to (x)[1]; is (map x in [1 .. 2] to (x))[1];
          2e + 2e+ + 1.5e-1;         is 2.0 + 2.0 + 0.15;
          [#, #-];                   is [#-1, #-1];
          ['"a", $"b", ~"c"];        is ['a, $b, ~c];
          "\\n\\"";                  is "\\\\n\\"";
          arg a, [b];                is arg a, @b;
          catch any; with handler;   is catch any; with;
          """)
  void groupsAsGenesisDoes(String code, String explicit) throws CompileException {
    assertThat(parse(code)).isEqualTo(parse(explicit));
  }

  @Test
  void readsDeclarations() throws CompileException {
    assertThat(parse("disallow_overrides;\narg a,\n@rest;\nvar x;"))
        .isEqualTo(
            new MethodSyntax(
                true,
                List.of(new Declaration(2, "a")),
                new Declaration(3, "rest"),
                List.of(new Declaration(4, "x")),
                List.of()));
  }

  @Test
  void elseBelongsToTheNearestIf() throws CompileException {
    Stmt.If outer = (Stmt.If) parse("if (a) if (b) c; else d;").body().get(0);
    assertThat(outer.whenFalse()).isNull();
    assertThat(((Stmt.If) outer.whenTrue()).whenFalse()).isNotNull();
  }

  @Test
  void aCommentCanBeTheBodyOfAnIf() throws CompileException {
    assertThat(parse("if (a)\n// why\n;").body())
        .containsExactly(
            new Stmt.If(1, new Expr.Variable(1, "a"), new Stmt.Comment(2), null),
            new Stmt.Empty(3));
  }

  @Test
  void readsCasesWithRanges() throws CompileException {
    Expr one = new Expr.IntLiteral(1, 1);
    assertThat(((Stmt.Switch) parse("switch (a) { case 1, 1..1: default: }").body().get(0)).cases())
        .containsExactly(
            new Stmt.Case(
                1, List.of(new Stmt.Label(one, null), new Stmt.Label(one, one)), List.of()),
            new Stmt.Case(1, List.of(), List.of()));
  }

  @Test
  void readsWideIntegersAndUnicode() throws CompileException {
    assertThat(Parser.parseExpression(List.of("-9223372036854775808")))
        .isEqualTo(new Expr.IntLiteral(1, Long.MIN_VALUE));
    assertThat(Parser.parseExpression(List.of("\"\u00e9\ud83e\udd9c")))
        .isEqualTo(new Expr.StringLiteral(1, "\u00e9\ud83e\udd9c"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '^',
      textBlock =
          """
          return [1, 2;               => expected "]" or ",", found ";"
          return "open;               => string has no closing quote
          a.map();                    => found the reserved word "map"
          a; var b;                   => "var" is out of place
          arg @a, b;                  => expected ";"
          [1, // one                  => found a comment
          else a;                     => "else" has no "if"
          <a, b>.c();                 => put a frob in parentheses
          <a, b || c>;                => expected an expression
          a[1] += 2;                  => found "+="
          a & b;                      => found "&"
          a\u00a0;                    => U+00A0
          9223372036854775808;        => does not fit in 64 bits
          { a;                        => close the "{" of line 1
          a; }                        => expected a statement
          case 1: a;                  => expected a statement
          switch (a) { b; }           => expected "case" or "default"
          for a in b c;               => (list) or [from .. to]
          catch { }                   => "any" or an error code
          fork a;                     => reserved word "fork"
          """)
  void saysWhatIsWrong(String code, String message) {
    assertThat(errors(code)).singleElement().asString().startsWith("Line 1: ").contains(message);
  }

  @Test
  void reportsSeveralErrorsWithoutEchoes() {
    assertThat(errors("a +;\nif (b c) {\nd;\n} else {\ne;\n}\nwhile (f) {\ng g;\n}"))
        .extracting(CompileError::line)
        .containsExactly(1, 2, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "(", "{", "!", "a + ", "a || ", "a.b()", "if (a) b; else ", "<"})
  void boundsNesting(String piece) {
    String code = piece.equals("a.b()") ? "a" + ".b()".repeat(100_000) : piece.repeat(100_000);
    assertThat(errors(code).get(0).message()).contains("nested more than");
  }

  @Test
  void countsAChainOnTopOfWhatItStartsWith() throws CompileException {
    String deep = "[".repeat(450) + "]".repeat(450);
    assertThat(parse(deep + ";" + "a" + "+1".repeat(600) + ";").body()).hasSize(2);
    assertThat(errors(deep + "+1".repeat(600) + ";").get(0).message()).contains("nested");
  }

  private static MethodSyntax parse(String code) throws CompileException {
    return Parser.parseMethod(code.lines().toList());
  }

  private static List<CompileError> errors(String code) {
    return catchThrowableOfType(CompileException.class, () -> parse(code)).errors();
  }
}
