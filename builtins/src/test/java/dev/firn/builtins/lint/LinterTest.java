package dev.firn.builtins.lint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.task.Engine;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, «» mark the range of the one problem, and ¶ is a line break. */
class LinterTest {
  private Scratch world = world(Dialect.CLASSIC);

  private static Scratch world(Dialect dialect) {
    Scratch world = new Scratch(dialect).withNatives();
    ColdObject thing = world.object("thing");
    thing.addVariable(Symbol.of("weight"));
    thing.putMethod(
        Symbol.of("name"), List.of(), Access.PUBLIC, Set.of(MethodFlag.NOOVERRIDE), null);
    thing.putMethod(Symbol.of("tell"), List.of("arg what, @rest;"));
    ColdObject cup = world.object("cup");
    cup.setParents(List.of(thing));
    cup.addVariable(Symbol.of("level"));
    cup.addVariable(Symbol.of("s"));
    world.object("mixin").putMethod(Symbol.of("mixed"), List.of());
    ColdObject mug = world.object("mug");
    mug.setParents(List.of(cup, world.object("mixin")));
    mug.putMethod(Symbol.of("handle"), List.of());
    return world;
  }

  private List<Problem> check(String name, String code) {
    return Linter.in(world.database(), world.engine().builtins())
        .check(world.object("cup"), Symbol.of(name), List.of(code.split("¶", -1)));
  }

  private static String marked(String code, SourceRange range) {
    String[] lines = code.split("¶", -1);
    int last = range.endLine() - 1;
    lines[last] = new StringBuilder(lines[last]).insert(range.endColumn(), '»').toString();
    int first = range.line() - 1;
    lines[first] = new StringBuilder(lines[first]).insert(range.column(), '«').toString();
    return String.join("¶", lines);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      nullValues = "-",
      textBlock =
          """
          return [1, 2«;» => syntax => expected "]" => -
          level = «1»¶return 2; => syntax => expected ";" => -
          return «"open;» => syntax => no closing quote => -
          if (level) {¶level++«;» => syntax => to close the "{" => -
          level++;¶«var» a;¶return a; => syntax => out of place => -
          var a «b», c;¶return a + b + c; => syntax => expected ";" => -
          while (level «level») { break; } => syntax => expected ")" => -
          «break»; => syntax => not inside a loop => -
          for «x» in ([]) {} => syntax => loop variable => -
          «s[1]» = 2; => syntax => left of = => -
          [s, «strlen(s)»] = s; => syntax => scatter => -
          return "🦜é" + «strlne»(s); => unknown_function => did you mean strlen()? => strlen
          «substr(s¶)»; => argument_count => got 1 argument, want 2 to 3 => -
          «strlen(1, 2, @s)»; => argument_count => got 2 arguments, want 1 => -
          match_regexp("\\"\\\\.«(».*", s); => bad_pattern => unmatched ( => -
          regexp("a+«?»", s); => bad_pattern => only the advanced syntax has +? => -
          regexp_exec("a«\\\\(»", s, ['basic]); => bad_pattern => unmatched => -
          split(s, «"(a)"»); => bad_pattern => no groups => -
          s.split("«[»"); => pattern_spelling => unmatched [ => -
          match_regexp("^«\\d»+$", s); => pattern_spelling => write [0-9] => [0-9]
          s.sed("^" + s + "«\\\\W»", ""); => pattern_spelling => is just W => [^a-zA-Z0-9_]
          regexp("[-«\\w»]", s); => pattern_spelling => in brackets => a-zA-Z0-9_
          regexp("[«[:digit:]»]", s); => pattern_spelling => in brackets => 0-9
          regexp("x«\\d{2}»", s); => pattern_spelling => {2} => [0-9][0-9]
          regexp("«\\.{1,3}»", s); => pattern_spelling => {1,3} => \\\\.\\\\.?\\\\.?
          regexp("a«[bc]{2,}»", s); => pattern_spelling => {2,} => [bc][bc]+
          regexp("(ab)«{2}»", s); => pattern_spelling => advanced => -
          regexp_exec("«\\s»", s, ['spencer]); => pattern_spelling => just s => [ ]
          match_regexp(«(s + "x"), "^[a-z]+"»); => argument_order => goes first => "^[a-z]+", (s + "x")
          match_template(«s, "l?ook *"»); => argument_order => goes first => "l?ook *", s
          split(«", *", s»); => argument_order => goes second => s, ", *"
          match_regexp("(a)b", s)[«3»]; => group_index => has 1 group => -
          var m; if ((m = regexp("(a)(b)", s))) return m[«3»]; => group_index => has 2 groups => -
          var m; m = regexp("(a)(b)", s); m = regexp("a", m[2]); m[«2»]; => group_index => no groups => -
          [s, «level»] = match_pattern("a*", s); => group_index => 1 wildcard => -
          strsed("(a)", s, "%1«%2»"); => group_index => no %2 => -
          var a, «b»; return a.b(); => unused_local => never used => -
          var «a»; a = 1; => unused_local => never read => -
          ++«levle»; => undeclared_variable => did you mean level? => level
          «weight» += 1; => undeclared_variable => variable of $thing => -
          .«nmae»(); => unknown_method => did you mean name()? => name
          $cup.«handle»(); => unknown_method => $cup has no method => -
          "a".«lenght»(); => unknown_method => $string has no => length
          $mug.«tell»(); => method_arguments => want 1 or more: tell(what, @rest) => -
          """)
  void finds(String marked, String kind, String message, String fix) {
    String code = marked.replaceAll("[«»]", "");
    assertThat(check("fill", code))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(marked(code, problem.range())).isEqualTo(marked);
              assertThat(problem.kind().label()).isEqualTo(kind);
              assertThat(problem.message()).contains(message);
              assertThat(problem.fix()).isEqualTo(fix);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "arg unused; substr(@s); max(1, 2, 3, 4, 5, 6, 7, 8, 9);",
        "var i; for i in [1 .. 3] level++;",
        ".handle(); .mixed(); this().name(); s.anything(); $stranger.anything(); .tell(@s);",
        "catch ~methodnf .optional();",
        "regexp_exec(\"\\d{2}\", s); regexp_exec(\"(\", s, s); regexp_exec(\"(\", s, ['quote]);",
        "regexp(\"\\\\\\\\d a\\{2} ^{2} [{2}] {x}\", s);",
        "arg pattern; match_regexp(pattern, \"a.*\"); match_regexp(s, \"Hi (you)?\");",
        "match_regexp(\"[*]+\", \"a.*\"); $cup.name().split(\",\");",
        "var m; m = regexp(\"a\", s); if (s) m = s; return m[2];",
        "var m; m = regexp(\"a\", s); while (s) { m[2]; m = s; }",
        "var m; m = s; if (s) m = regexp(\"a\", s); else m[2]; return m[2];",
        "var m; m = regexp(\"a\", s); m += [1]; return m[2];",
        "s = regexp(\"a\", s); .tell(1); return s[2];"
      })
  void passes(String code) {
    assertThat(check("fill", code)).isEmpty();
  }

  @Test
  void saysWhichAncestorShadowsAMethod() {
    assertThat(check("name", "return 1;"))
        .singleElement()
        .satisfies(
            problem -> assertThat(problem.message()).startsWith("$thing.name() is nooverride"));
    assertThat(check("tell", "return 1;")).isEmpty();
  }

  @Test
  void followsTheDialect() {
    world = world(Dialect.GENESIS);
    assertThat(check("fill", "match_regexp(s, \"^a+\");")).isEmpty();
    assertThat(check("fill", "match_regexp(\"^a+\", s);¶regexp(s, \"(\");"))
        .extracting(Problem::kind)
        .containsExactly(ProblemKind.ARGUMENT_ORDER, ProblemKind.BAD_PATTERN);
  }

  @Test
  void findsEveryErrorAndNotJustTheFirst() {
    assertThat(check("fill", "s +;¶".repeat(30))).hasSize(30);
    assertThat(check("fill", "if (s s) {¶strlne(s)¶s +;¶}¶s = strlen(¶if (s) nosuch();"))
        .extracting(problem -> problem.range().line() + " " + problem.kind().label())
        .containsExactly(
            "1 syntax",
            "2 unknown_function",
            "2 syntax",
            "3 syntax",
            "6 syntax",
            "6 unknown_function");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{", "if (s s) {", "if (s)¶", "¶if ", "(", "s + ", "var ", "} "})
  void survivesDeepNesting(String piece) throws InterruptedException {
    int[] found = {0};
    Thread thread =
        Engine.newThread("deep", () -> found[0] = check("fill", piece.repeat(5000)).size());
    thread.start();
    thread.join();
    assertThat(found[0]).isPositive();
  }

  @Test
  void refusesExactlyWhatTheCompilerRefuses() {
    String[] pieces =
        ("var a;|arg b;|a|s|=|;|;|;|¶|¶|if (s)|else|{|}|(|)|[|]|,|for a in (s)|break;|switch (s) {|case 1:"
                + "|default:|catch any|with|regexp(|\"(\\d\"|\"|.tell(|1|+|@|++|// c|strlne(s)|<|>|?=|é|'|return")
            .split("\\|");
    Random random = new Random(16);
    for (int i = 0; i < 5000; i++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(12), 0, pieces.length)
          .forEach(n -> text.append(pieces[n]).append(' '));
      String code = text.toString();
      List<Problem> problems = check("fill", code);
      problems.forEach(problem -> assertThat(marked(code, problem.range())).matches(".*«.*».*"));
      assertThat(problems.stream().noneMatch(problem -> problem.kind().stopsCompiling()))
          .as(code)
          .isEqualTo(compiles(code));
    }
  }

  private boolean compiles(String code) {
    try {
      world.engine().compile(List.of(code.split("¶", -1)));
      return true;
    } catch (CompileException e) {
      return false;
    }
  }

  @Test
  void answersColdCInCharactersFromOne() {
    assertThat(world.eval("return check_method([\"\", \"'\\\"🦜\\\" + levle;\"], 'fill, $cup)[1];"))
        .startsWith(
            "#[['severity, 'warning], ['kind, 'undeclared_variable], ['line, 2], ['start, 8], ['length, 5]")
        .endsWith("['fix, \"level\"]]");
    assertThat(
            world.eval(
                "var p; return map p in (check_regexp(\"\\d(\")) to ([p['severity], p['start]]);"))
        .isEqualTo("[['warning, 1], ['error, 3]]");
    assertThat(world.eval("return check_method([], 'name, $cup)[1]['kind];"))
        .isEqualTo("'shadowed");
    assertThat(world.eval("return check_method([1], 'a);")).isEqualTo("~type");
    assertThat(world.eval("return check_method([], 'a, #999);")).isEqualTo("~objnf");
  }

  @Test
  void keepsErrorsWhenThereAreTooManyProblems() {
    assertThat(
            world.eval(
                "var i, all; all = check_method(map i in [1 .. 200] to (\"x;\") + [\"f();\"], 'a);"
                    + " return [listlen(all), all[100]['line]];"))
        .isEqualTo("[100, 201]");
  }
}
