package dev.firn.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldStore;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.lang.textdump.SourceTree;
import dev.firn.server.lsp.project.BaseClasses;
import dev.firn.server.lsp.project.Workspace;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeWorldsTest {
  private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private static List<String> findings(Path folder) throws IOException {
    List<String> found = new ArrayList<>();
    try (BaseClasses base = BaseClasses.ofStarterWorld()) {
      Workspace workspace = new Workspace(base);
      workspace.addRoot(folder.toUri().toString());
      List<Path> files =
          SourceTree.everyFile(folder).stream().filter(SourceTree::isSource).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        for (FileProblems.Finding finding :
            FileProblems.in(workspace.view(file.toUri().toString()))) {
          Diagnostic each = finding.diagnostic();
          found.add(
              "%s %s:%s: %s"
                  .formatted(
                      each.getSeverity(),
                      file.getFileName(),
                      each.getRange().getStart().getLine() + 1,
                      each.getMessage()));
        }
      }
    }
    return found;
  }

  @Test
  void theStarterWorldHasNoWarnings() throws IOException {
    assertThat(findings(PROJECT.resolve("config/world"))).isEmpty();
  }

  @Test
  void theExamplesHaveNoWarnings() throws IOException {
    try (Stream<Path> games = Files.list(PROJECT.resolve("examples")).filter(Files::isDirectory)) {
      List<String> found = new ArrayList<>();
      for (Path game : games.toList()) {
        found.addAll(findings(game));
      }
      assertThat(found).isEmpty();
    }
  }

  /** Both calls throw ~numargs on Genesis too. */
  @Test
  void coldCoreHasNoErrorsButItsTwoTrueOnes() throws IOException {
    String checkout = System.getenv("FIRN_COLDCORE");
    assumeTrue(checkout != null, "Set FIRN_COLDCORE to a checkout of ColdCore to check its files.");

    assertThat(findings(Path.of(checkout)))
        .noneMatch(found -> found.contains("the pattern goes"))
        .filteredOn(found -> found.startsWith("Error"))
        .satisfiesExactly(
            found ->
                assertThat(found).contains("place_lib.cdc", "got 2 arguments, want 1: get_var"),
            found -> assertThat(found).contains("pop3_interface.cdc", "got 4 arguments"));
  }

  @Test
  void filesBuildOnAStoredWorldAndItsDialectButSeeNoValues(@TempDir Path folder)
      throws IOException {
    Path dump =
        Files.writeString(
            folder.resolve("dump.txt"),
            """
            new object #7: $root;
            method .sail() {
                arg heading;
            };
            new object $boat: #7;
            var secret = "hush";
            """);
    WorldStore store = WorldStore.inFolder(folder.resolve("world"));
    store.create(
        Dialect.GENESIS,
        database ->
            DumpLoader.load(
                Dump.open(dump),
                new Engine(
                    database, Catalog.of(Dialect.GENESIS), EngineOptions.SCRIPT, Runnable::run),
                (where, failure) -> {}));
    String uri = folder.resolve("yacht.cdc").toUri().toString();
    Path copy;
    try (TestEditor editor = new TestEditor(BaseClasses.of(store), folder)) {
      String text =
          "new object $yacht: $boat;\nmethod .go() {\n  .sail(regexp(\"n\", \"^n+\"));\n  .sial();\n};";
      assertThat(editor.open(uri, text))
          .extracting(Diagnostic::getMessage)
          .containsExactly("$yacht has no method sial(); did you mean sail()?");

      DefinitionParams boat =
          new DefinitionParams(new TextDocumentIdentifier(uri), new Position(0, 21));
      copy =
          Path.of(
              URI.create(
                  TestEditor.answer(editor.text.definition(boat)).getLeft().get(0).getUri()));
      assertThat(copy).content().contains("var secret;").doesNotContain("hush");
    }
    assertThat(copy).doesNotExist();
  }
}
