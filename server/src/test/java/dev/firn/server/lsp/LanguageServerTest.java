package dev.firn.server.lsp;

import static dev.firn.server.lsp.TestEditor.answer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.lsp.project.BaseClasses;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits mug.cdc beside cup.cdc, on the starter world. ‸ is the cursor, and ¶ a line break. */
class LanguageServerTest {
  private static final String CUP =
      """
      // Something to drink from.

      new object $cup: $thing;

      // In sips.
      var level = 0;

      public method .pour() {
          arg liquid, @extras;

          // Fills the cup,
          // to the brim.
          level += strlen(liquid);
      };

      public method .wash(): nooverride {
          .pour("water");
      };

      new object $jug: $thing;

      public method .pour() {
          return .pour();
      };
      """;

  @TempDir static Path folder;
  private static TestEditor editor;
  private static String mug;
  private static TextDocumentIdentifier id;

  private String text;
  private Position caret;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("my things")).resolve("cup.cdc"), CUP);
    editor = new TestEditor(BaseClasses.ofStarterWorld(), folder);
    mug = folder.resolve("mug.cdc").toUri().toString();
    id = new TextDocumentIdentifier(mug);
  }

  @AfterEach
  void closeTheFile() {
    editor.text.didClose(new DidCloseTextDocumentParams(id));
  }

  @AfterAll
  static void stop() throws IOException {
    editor.close();
  }

  private List<Diagnostic> open(String marked) {
    String whole = marked.replace("¶", "\r\n");
    List<String> before =
        (whole.substring(0, Math.max(0, whole.indexOf('‸'))) + " ").lines().toList();
    caret = new Position(before.size() - 1, before.get(before.size() - 1).length() - 1);
    text = whole.replace("‸", "");
    return editor.open(mug, text);
  }

  private List<Diagnostic> openMethod(String code) {
    return open("new object $mug: $cup;¶var size;¶¶public method .sip() {¶\t" + code + "¶};¶");
  }

  private static String cut(String text, Range range) {
    return text.substring(
        Ranges.offset(text, range.getStart()), Ranges.offset(text, range.getEnd()));
  }

  private List<String> shown(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(
            each ->
                (each.getRange().getStart().getLine() + 1)
                    + " "
                    + each.getSeverity()
                    + " "
                    + cut(text, each.getRange()))
        .toList();
  }

  private static List<String> places(List<? extends Location> found) {
    return found.stream()
        .map(
            each ->
                Path.of(URI.create(each.getUri())).getFileName()
                    + ":"
                    + (each.getRange().getStart().getLine() + 1))
        .toList();
  }

  @Test
  void marksEveryMistakeOfAFileWhereItIs() {
    List<Diagnostic> found =
        open(
            """
            new object $mug: $cup;¶\
            var $cup levle = 1;¶\
            var sizes = ["🦜", \\¶    2, oops];¶\
            public method .wash() {¶\
            \tvar idle;¶\
            \treturn "🦜é" + strlne("a") + substr("a");¶\
            };¶\
            public method .sip( {¶\
              .puor(level, match_regexp("🦜\\"(", "a"))¶\
            public method .gulp(): frked {¶\
              .sip();¶\
            };¶\
            new object $bowl: $cpu;¶\
            method .eat() {¶.anything(what);¶};""");
    assertThat(shown(found))
        .containsExactly(
            "2 Warning levle",
            "4 Error oops",
            "5 Warning wash",
            "6 Warning idle",
            "7 Error strlne",
            "7 Error substr(\"a\")",
            "9 Error {",
            "10 Warning puor",
            "10 Warning level",
            "10 Error (",
            "10 Error )",
            "11 Warning public method .gulp(): frked {",
            "14 Warning $cpu");
  }

  @Test
  void warnsOfAValueThatNamesNoDefiner() {
    assertThat(shown(open("new object $mug: $cup;¶var name = \"a mug\";¶var $mug level;")))
        .containsExactly("2 Warning name");
  }

  @Test
  void aClassOfOnesOwnReplacesTheStarterWorlds() {
    assertThat(shown(open("new object $room: $root;¶method .a() {¶.announce();¶};")))
        .containsExactly("3 Warning announce");
  }

  @Test
  void aBlockWithNoEndStopsAtTheNextMethod() {
    assertThat(
            shown(
                open(
                    "new object $mug: $cup;¶method .a() {¶  .b();¶¶public method .b() {¶  .a();¶};")))
        .containsExactly("2 Error method .a() {");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
          "🦜" + str‸lne("a");                    => "🦜" + strlen("a");
          regexp("é‸\\\\d{2}", size);             => regexp("é[0-9][0-9]", size);
          match_regexp(size‸, "^a+$");            => match_regexp("^a+$", size);
          .pu‸or(size);                           => .pour(size);
          """)
  void aQuickFixLeavesNothingWrong(String broken, String mended) {
    assertThat(openMethod(broken)).hasSize(1);
    CodeActionParams request =
        new CodeActionParams(id, new Range(caret, caret), new CodeActionContext(List.of()));
    TextEdit edit =
        answer(editor.text.codeAction(request))
            .get(0)
            .getRight()
            .getEdit()
            .getChanges()
            .get(mug)
            .get(0);

    assertThat(text.replace(cut(text, edit.getRange()), edit.getNewText())).contains(mended);
    assertThat(editor.change(mug, edit.getRange(), edit.getNewText())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
          x = match_re‸gexp(                       => match_regexp(string regexp, string
          x = match_re‸gexp(                       => ten [start, len] pairs
          if (size) .po‸ur(                        => public method $cup.pour(liquid, @extras)
          .po‸ur(1);                               => Fills the cup, to the brim.
          for x in [1 .. 2] .wa‸sh();              => $cup.wash(): nooverride
          size.po‸ur();                            => $jug.pour()
          "a".len‸gth();                           => $string.length(
          $c‸up;                                   => Something to drink from.
          si‸ze;                                   => var $mug size
          arg size; si‸ze;                         => arg size
          match_regexp("^(a(b‸))[(]\\((c)", size); => group 1 is [2] (a(b)) group 2 is [3] (b) group 3 is [4] (c)
          regexp_exec("(?:a)(b‸)", size);          => advanced syntax, with 1 group
          """)
  void hovers(String code, String wanted) {
    openMethod(code);
    assertThat(hover().replaceAll("\\s+", " ")).contains(wanted);
  }

  private String hover() {
    Hover hover = answer(editor.text.hover(new HoverParams(id, caret)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  @Test
  void goesByTheFilesDialect() {
    assertThat(open("// dialect: genesis¶eval {¶  match_re‸gexp(\"text\", \"^t+\");¶};")).isEmpty();
    assertThat(hover()).contains("match_regexp(string, string regexp");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
          var amount; x = str‸          => amount size strlen while => level pour
          .‸                            => sip pour name            => strlen
          if (size) $jug.p‸             => pour name                => wash
          size[1].‸                     => wash length              => size
          "a".‸                         => length                   => pour
          tell($‸)                      => cup mug room             => strlen
          .after(1, 's‸                 => sip                      => size
          "say .‸"                      => -                        => sip
          // see $‸                     => -                        => cup
          ;¶};¶var $cup ‸               => level                    => size
          """)
  void completes(String code, String offered, String withheld) {
    openMethod(code);
    List<String> labels = completions().stream().map(CompletionItem::getLabel).toList();
    assertThat(labels).doesNotContain(withheld.split(" "));
    if (!offered.equals("-")) {
      assertThat(labels).contains(offered.split(" "));
    }
  }

  private List<CompletionItem> completions() {
    return answer(editor.text.completion(new CompletionParams(id, caret))).getRight().getItems();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
          substr(‸                           => substr => string
          substr("a,b", strlen(size), ‸      => substr => length
          substr(size,¶ [1, 2, ‸             => substr => start
          substr(size, strlen(‸), 1);        => strlen => string
          match_regexp("a", "b‸              => match_regexp => string
          .pour(1, 2, 3, ‸                   => $cup.pour => extras
          size.match_regexp(‸                => $string.match_regexp => regexp
          """)
  void marksTheParameterBeingTyped(String code, String callee, String parameter) {
    openMethod(code);
    SignatureHelp help = answer(editor.text.signatureHelp(new SignatureHelpParams(id, caret)));
    SignatureInformation signature = help.getSignatures().get(0);
    assertThat(signature.getLabel()).startsWith(callee + "(");
    assertThat(signature.getParameters().get(help.getActiveParameter()).getLabel().getLeft())
        .isEqualTo(parameter);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
          .po‸ur(                             => cup.cdc:8
          $jug.po‸ur();                       => cup.cdc:22
          size.po‸ur();                       => cup.cdc:8 cup.cdc:22
          .after(1, 'wa‸sh);                  => cup.cdc:16
          $j‸ug                               => cup.cdc:20
          si‸ze                               => mug.cdc:2
          var size;¶si‸ze                     => mug.cdc:5
          ;¶};¶method .pour() {¶pa‸ss();      => cup.cdc:8
          ;¶};¶var $cup le‸vel = 3;           => cup.cdc:6
          """)
  void goesToDefinitions(String code, String wanted) {
    openMethod(code);
    assertThat(places(definitions())).containsExactly(wanted.split(" "));
  }

  private List<? extends Location> definitions() {
    return answer(editor.text.definition(new DefinitionParams(id, caret))).getLeft();
  }

  @Test
  void goesToTheStarterWorldsClasses() throws IOException {
    openMethod(".na‸me();");
    Location found = definitions().get(0);
    assertThat(cut(Files.readString(Path.of(URI.create(found.getUri()))), found.getRange()))
        .isEqualTo("name");
  }

  private List<String> references(boolean withDeclaration) {
    return places(
        answer(
            editor.text.references(
                new ReferenceParams(id, caret, new ReferenceContext(withDeclaration)))));
  }

  @Test
  void findsReferencesButNotNamesakes() {
    openMethod(".po‸ur(\"pour\"); // pour¶$jug.pour();¶size.pour();");
    assertThat(references(true))
        .containsExactly("cup.cdc:8", "cup.cdc:17", "mug.cdc:5", "mug.cdc:7");
    assertThat(references(false)).doesNotContain("cup.cdc:8").hasSize(3);

    open("new object $mug: $cup;¶var $cup lev‸el = 1;¶var level;");
    assertThat(references(true)).containsExactly("cup.cdc:6", "cup.cdc:13", "mug.cdc:2");
  }

  @Test
  void listsSymbols() {
    openMethod("arg who; if (");
    DocumentSymbol object =
        answer(editor.text.documentSymbol(new DocumentSymbolParams(id))).get(0).getRight();
    assertThat(object.getName()).isEqualTo("$mug");
    assertThat(object.getChildren())
        .extracting(each -> each.getName() + each.getDetail())
        .containsExactly("size", "sip(who)");

    var found =
        answer(editor.server.getWorkspaceService().symbol(new WorkspaceSymbolParams("CUP.po")));
    assertThat(found.isLeft() ? found.getLeft().size() : found.getRight().size()).isEqualTo(1);
  }

  @Test
  void followsOtherFilesAsTheyAreTypedAndSaved() throws IOException {
    Path saucer = folder.resolve("saucer.cdc");
    assertThat(openMethod(".rest(); .clink();")).hasSize(2);

    Files.writeString(saucer, "object $cup;\nmethod .rest();\n");
    editor
        .server
        .getWorkspaceService()
        .didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
    editor.await(mug, latest -> latest.getDiagnostics().size() == 1);

    editor.open(saucer.toUri().toString(), "object $cup;\nmethod .rest();\nmethod .clink();\n");
    editor.await(mug, latest -> latest.getDiagnostics().isEmpty());

    Files.delete(saucer);
    editor.text.didClose(
        new DidCloseTextDocumentParams(new TextDocumentIdentifier(saucer.toUri().toString())));
    editor.await(mug, latest -> latest.getDiagnostics().size() == 2);
  }

  @Test
  void checksATextThatIsNoFileYet() {
    assertThat(editor.open("untitled:1", "eval {\n  $room.nmae();\n};")).hasSize(1);
    editor.text.didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier("untitled:1")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new object $a: $b;¶new object $b: $a;¶method .m() {¶.n‸();¶};",
        "‸",
        "var x = \\‸",
        "\0‸\u0007",
        "object ‸",
        "method .\"\"‸();"
      })
  void answersOnOddFiles(String marked) {
    askEverything(open(marked));
  }

  @Test
  void answersWhateverIsCutOrPasted() {
    Random random = new Random(16);
    String whole =
        CUP.replace("$cup", "$mug")
            + "var list = [\"🦜\", \\\n 2];\neval {\n regexp(\"(é)\", 'a);\n};";
    for (int i = 0; i < Integer.getInteger("firn.rounds", 100); i++) {
      int[] at =
          random
              .ints(3, 0, whole.length())
              .map(n -> whole.offsetByCodePoints(0, whole.codePointCount(0, n) / 2 * 2))
              .toArray();
      String pasted = whole.substring(at[1]).lines().findFirst().orElse("");
      askEverything(
          open(
              whole.substring(0, at[0])
                  + pasted
                  + "‸"
                  + whole.substring(i % 2 == 0 ? at[0] : at[2])));
    }
  }

  private void askEverything(List<Diagnostic> diagnostics) {
    List<String> lines = (text + " ").lines().toList();
    for (Diagnostic each : diagnostics) {
      Position end = each.getRange().getEnd();
      assertThat(end.getCharacter())
          .as(text)
          .isLessThanOrEqualTo(lines.get(end.getLine()).length());
      assertThat(cut(text, each.getRange())).isNotNull();
    }
    assertThat(List.of(hover(), completions(), definitions(), references(true)))
        .doesNotContainNull();
    answer(editor.text.signatureHelp(new SignatureHelpParams(id, caret)));
    assertThat(answer(editor.text.documentSymbol(new DocumentSymbolParams(id)))).isNotNull();
  }
}
