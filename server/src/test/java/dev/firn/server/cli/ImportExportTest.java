package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Dialect;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportExportTest {
  private static final String PATTERN_FIRST = "method .a() {\n    regexp(\"^a\", s);\n};\n";
  private static final String PATTERN_SECOND = "method .b() {\n    regexp(s, \"^a\");\n};\n";

  @TempDir Path folder;
  private String output;

  private int firn(Object... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    int code =
        Main.run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new), writer, writer);
    output = text.toString();
    return code;
  }

  private Path world() {
    return folder.resolve("world");
  }

  private Path dump(String text) throws IOException {
    return Files.writeString(folder.resolve("dump.cdc"), text);
  }

  private String export(Path world) throws IOException {
    Path file = folder.resolve("export.cdc");
    assertThat(firn("export", "--world", world, file)).as(output).isZero();
    return Files.readString(file);
  }

  @Test
  void runningWorldExportsAndComesBackTheSame() throws IOException {
    String first;
    Path split = folder.resolve("split");
    try (TestServer server = TestServer.start(world())) {
      server.admin().run("@describe me as \"quoted\"; \\ and ünïcode");
      first = export(world());
      assertThat(firn("export", "--world", world(), "--split", split)).isZero();
    }
    assertThat(first).contains("\\\"quoted\\\"; \\ and ünïcode");

    Path copy = folder.resolve("copy");
    assertThat(firn("import", dump(first), "--world", copy)).isZero();
    assertThat(output).doesNotContain("warning");
    assertThat(export(copy)).isEqualTo(first);

    Path fromFolder = folder.resolve("from-folder");
    assertThat(firn("import", split, "--world", fromFolder)).isZero();
    try (TestServer server = TestServer.start(fromFolder)) {
      assertThat(server.admin().run("look me")).anyMatch(line -> line.endsWith("ünïcode"));
    }
  }

  @Test
  void codeDecidesTheDialectWhenNothingElseDoes() throws IOException {
    assertThat(firn("import", dump(PATTERN_SECOND), "--world", world())).isZero();

    assertThat(output).contains("The dialect is genesis: 1 call puts the pattern second");
    assertThat(export(world())).startsWith("// dialect: genesis\n");
  }

  @Test
  void dashExportsToStandardOutput() throws IOException {
    firn("import", dump("var x;"), "--world", world());
    String inFile = export(world());

    assertThat(firn("export", "--world", world(), "-")).isZero();
    assertThat(output).isEqualTo(inFile);
  }

  @Test
  void noEvidenceMeansClassic() throws IOException {
    assertThat(firn("import", dump("var x;"), "--world", world())).isZero();

    assertThat(output).contains("The dialect is classic: no call shows");
  }

  @Test
  void mixedEvidenceAsksForTheDialect() throws IOException {
    Path mixed = dump(PATTERN_FIRST + PATTERN_SECOND);

    assertThat(firn("import", mixed, "--world", world())).isOne();
    assertThat(output).contains("--dialect", "dump.cdc:2", "dump.cdc:5");
    assertThat(world()).doesNotExist();
    assertThat(firn("import", mixed, "--world", world(), "--dialect", "genesis")).isZero();
  }

  @Test
  void commentOutranksTheCodeAndTheFlagOutranksBoth() throws IOException {
    Path dump = dump("// dialect: genesis\n" + PATTERN_FIRST);

    firn("import", dump, "--world", folder.resolve("other"));
    assertThat(output).contains("The dialect is genesis");
    firn("import", dump, "--world", world(), "--dialect", "classic");
    assertThat(output).contains("The dialect is classic: --dialect overrules");
    assertThat(export(world())).startsWith("// dialect: classic\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 +;|dump.cdc:3: expected an expression",
        "1 / 0;|dump.cdc:2: this eval block failed with ~div"
      })
  void badDumpLeavesNothing(String code, String message) throws IOException {
    Path dump = dump("new object $a: $root;\neval {\n" + code + "\n};");

    assertThat(firn("import", dump, "--world", world())).isOne();
    assertThat(output).contains(message);
    assertThat(world()).doesNotExist();
  }

  @Test
  void neitherCommandOverwritesWorld() throws IOException {
    firn("import", dump("var x = 1;"), "--world", world());
    String before = export(world());

    assertThat(firn("import", dump("var x = 2;"), "--world", world())).isOne();
    assertThat(output).contains("there is already a world");
    assertThat(firn("export", "--world", world(), world().resolve("world.db"))).isOne();
    assertThat(export(world())).isEqualTo(before);
  }

  @Test
  void missingInputIsNamed() throws IOException {
    assertThat(firn("import", dump("// cut short\n"), "--world", world())).isOne();
    assertThat(output).contains("dump.cdc: the dump is empty");
    assertThat(firn("import", folder.resolve("absent"), "--world", world())).isOne();
    assertThat(output).contains("absent: no such file or folder");
    assertThat(firn("export", "--world", world(), folder.resolve("out.cdc"))).isOne();
    assertThat(output).contains("there is no world");
  }

  @Test
  void progressGivesWayToMessages() {
    StringWriter text = new StringWriter();
    try (ImportReport report =
        new ImportReport(new PrintWriter(text), new PrintWriter(text), true)) {
      report.progress(7);
      report.chose(Dialect.CLASSIC, "why not");
    }

    assertThat(text)
        .hasToString("\rImporting: 7%\r             \rThe dialect is classic: why not\n");
  }
}
