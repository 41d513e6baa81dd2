package dev.firn.lang.textdump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectEvidenceTest {
  @TempDir Path folder;

  private Dump dump(String text) throws IOException {
    return Dump.open(Files.writeString(folder.resolve("dump.cdc"), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      nullValues = "mixed",
      textBlock =
          """
          match_regexp("^a", s);                          | CLASSIC
          match_regexp(s, "^a");                          | GENESIS
          match_template(f(a, [b, c]), "look at *");      | GENESIS
          strsed(s, " +", " ", "g");                      | GENESIS
          match_pattern("one two", "* two");              | GENESIS
          match_pattern("* two", "one two");              | CLASSIC
          match_regexp("fooBAR", "bar");                  | GENESIS
          regexp(s, ("^" + word) + "s");                  | GENESIS
          regexp(a, b);                                   | CLASSIC
          s.match_regexp("^a", 1); regexp(s, "a");        | GENESIS
          match_regexp("", p); regexp(s, "a");            | GENESIS
          regexp(s, "a"); // regexp("a", s);              | GENESIS
          regexp(s, "^" + word);                          | GENESIS
          regexp("^" + word + "$", s);                    | CLASSIC
          regexp("dear " + name, p); regexp(s, "a");      | GENESIS
          regexp("Hello there", p); regexp(s, "^a+");     | mixed
          regexp("^a", s); regexp(s, "^a");               | mixed
          """)
  void sideOfThePatternDecides(String code, Dialect verdict) throws IOException {
    Dump dump = dump("method .m() {\n    " + code + "\n};");

    assertThat(DialectEvidence.in(dump).verdict()).isEqualTo(verdict);
  }

  @Test
  void summaryPointsAtEachSide() throws IOException {
    Dump dump = dump("eval {\nregexp(\"^a\", s);\nregexp(s, \"^a\");\nregexp(s, \"^b\");\n};");

    assertThat(DialectEvidence.in(dump).summary().replace(folder + "/", ""))
        .isEqualTo(
            "1 call puts the pattern first (dump.cdc:2)"
                + " and 2 calls put the pattern second (as at dump.cdc:3)");
  }

  @Test
  void commentBeforeTheFirstDirectiveDeclaresTheDialect() throws IOException {
    assertThat(dump((char) 0xFEFF + "//Dialect:\tgenesis \r\n").declaredDialect())
        .isEqualTo(Dialect.GENESIS);
    assertThat(dump("var x;\n// dialect: genesis").declaredDialect()).isNull();
    assertThatThrownBy(dump("// dialect: genisis")::declaredDialect)
        .hasMessageContaining("dump.cdc:1: unknown dialect \"genisis\"");
  }
}
