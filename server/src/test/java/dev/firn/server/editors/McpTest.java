package dev.firn.server.editors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The starter world with a client that speaks MCP 2.1, and with one that does not. */
class McpTest {
  private static final String OFFER = "#$#mcp version: 2.1 to: 2.1";
  private static final String PACKAGE = "dns-org-mud-moo-simpleedit";
  private static final String ANSWER = "#$#mcp authentication-key: Key7 version: 1.0 to: 2.1";
  private static final String CAN_EDIT =
      "#$#mcp-negotiate-can Key7 package: \"" + PACKAGE + "\" min-version: 1.0 max-version: 1.0";

  private static TestServer server;
  private static TestClient other;
  private static int players;

  private TestClient wren;
  private String me;
  private String reference;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = TestServer.start(folder.resolve("world"));
    other = server.admin();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void join() {
    wren = server.programmer("Wren" + players++);
    me = "#" + wren.eval("toint(me)");
    reference = me + ".greet";
    wren.run("@program me.greet", "// \"Hé\" \\", "", "    return 1;", ".");
  }

  private List<String> negotiate() {
    assertThat(wren.send("@edit me.greet").readLine()).isEqualTo(OFFER);
    wren.expect("save or abort");
    return wren.send(ANSWER, CAN_EDIT, "#$#mcp-negotiate-end Key7")
        .readThrough(line -> line.contains("client's editor"));
  }

  private List<String> save(String... lines) {
    wren.send(
        "#$#"
            + PACKAGE
            + "-set Key7 reference: \""
            + reference
            + "\" type: string-list content*: \"\" _data-tag: t1");
    wren.send(Stream.of(lines).map(line -> "#$#* t1 content: " + line).toArray(String[]::new));
    return wren.run("#$#: t1 ");
  }

  @Test
  void negotiatesAtTheFirstEditAndSendsTheMethod() {
    List<String> lines = negotiate();
    String tag = lines.get(3).replaceFirst(".*_data-tag: ", "");
    assertThat(lines.subList(0, 8))
        .containsExactly(
            "#$#mcp-negotiate-can Key7 package: mcp-negotiate min-version: 1.0 max-version: 2.0",
            "#$#mcp-negotiate-can Key7 package: " + PACKAGE + " min-version: 1.0 max-version: 1.0",
            "#$#mcp-negotiate-end Key7",
            "#$#%s-content Key7 reference: %s name: %s.greet() type: string-list content*: \"\" _data-tag: %s"
                .formatted(PACKAGE, reference, wren.eval("me"), tag),
            "#$#* " + tag + " content: // \"Hé\" \\",
            "#$#* " + tag + " content: ",
            "#$#* " + tag + " content:     return 1;",
            "#$#: " + tag);
    assertThat(wren.run("@edit me.fresh")).hasSize(3).first().asString().contains("-content Key7");
  }

  @Test
  void savesAsProgramDoes() {
    negotiate();
    assertThat(save("return 1 +;"))
        .anyMatch(line -> line.startsWith("Line 1: "))
        .contains("Nothing was changed.");
    assertThat(save("var unused;", "", "\treturn \"a: *\";"))
        .anyMatch(line -> line.startsWith("Line 1: warning"));
    assertThat(wren.eval("me.list_method('greet)[3]")).isEqualTo("\"    return \\\"a: *\\\";\"");
    save("return 3;");
    assertThat(wren.eval("me.greet()")).isEqualTo("3");

    reference = "$sys.anything";
    assertThat(save("return 4;")).singleElement().asString().contains("program that");
    assertThat(wren.eval("'anything in $sys.methods()")).isEqualTo("0");
  }

  @Test
  void overwritesAChangeOnlyAtTheSecondSave() {
    negotiate();
    other.run("@program " + reference, "// \"HÉ\" \\", "", "    return 1;", ".");
    assertThat(save("return 2;")).singleElement().asString().contains("has changed since");
    assertThat(wren.eval("me.greet()")).isEqualTo("1");
    save("return 2;");
    assertThat(wren.eval("me.greet()")).isEqualTo("2");
  }

  @Test
  void carriesTheLongestMethodBothWays() {
    negotiate();
    String[] lines = new String[2000];
    Arrays.fill(lines, "// " + "é".repeat(70));
    save(lines);
    assertThat(wren.send("@edit me.greet").readThrough(line -> line.contains("client's editor")))
        .hasSize(2003);
    other.eval(
        "("
            + me
            + ").add_method(replace(("
            + me
            + ").list_method('greet), 1000, \""
            + lines[0].toUpperCase(Locale.ROOT)
            + "\"), 'greet)");
    assertThat(save("return 2;")).singleElement().asString().contains("has changed since");
  }

  @Test
  void takesInterleavedMessagesInAnyCase() {
    negotiate();
    String set =
        "#$#"
            + PACKAGE.toUpperCase(Locale.ROOT)
            + "-Set  Key7  _DATA-TAG: %s extra: \"a \\\" b: c\" Content*: x Reference: %s type: moo-code";
    wren.run(
        set.formatted("a", reference),
        set.formatted("A", me + ".other"),
        "#$#* A content: return 6;",
        "say between",
        "#$#* a CONTENT: return 5;",
        "#$#* a unnamed: x",
        "#$#* a content:",
        "#$#: a",
        "#$#: A",
        "#$#: a");
    assertThat(wren.eval("[me.greet(), me.other()]")).isEqualTo("[5, 6]");
    wren.run(
        "#$#"
            + PACKAGE
            + "-set Key7 reference: "
            + reference
            + " type: string content: \"return \\\"\\\\\\\\\\\";\"");
    assertThat(wren.eval("strlen(me.greet())")).isEqualTo("1");
  }

  @Test
  void dropsWhatIsMangledInSilence() {
    String[] mangled = {
      "#$#dns-org-mud-moo-simpleedit-set key7 reference: me.greet type: string content: \"return 9;\"",
      "#$#dns-org-mud-moo-simpleedit-set Key7 reference: me.greet type: string content: \"return 9;",
      "#$#dns-org-mud-moo-simpleedit-set Key7 reference: me.greet content: \"return 9;\" content: x",
      "#$#dns-org-mud-moo-simpleedit-set Key7 content: \"return 9;\"",
      "#$#dns-org-mud-moo-simpleedit-set Key7 reference: me.greet content*: \"\"",
      "#$#mcp authentication-key: other version: 2.1 to: 2.1",
      "#$#mcp-negotiate-can Key7",
      "#$#unknown Key7 a: b",
      "#$#* none content: x",
      "#$#:",
      "#$#"
    };
    negotiate();
    assertThat(wren.run(mangled)).isEmpty();
    assertThat(wren.eval("me.greet()")).isEqualTo("1");
  }

  @Test
  void noOtherPlayersTextPassesForAMessage() {
    String forge = me + ".tell(\"#$#mcp-negotiate-end Key7\"); " + me + ".tell(\"#$\\\"#$#x\");";
    other.eval(forge);
    assertThat(wren.drain()).containsExactly(" #$#mcp-negotiate-end Key7", " #$\"#$#x");
    negotiate();
    other.eval(forge);
    assertThat(wren.drain()).containsExactly("#$\"#$#mcp-negotiate-end Key7", "#$\"#$\"#$#x");

    // A window 20 wide, so that the forgery wraps to the start of a line.
    wren.sendBytes(new byte[] {-1, -6, 31, 0, 20, 0, 20, -1, -16}).drain();
    other.eval(
        me
            + ".tell(pad(\"\", 19, \"x\") + \" #$#x Key7\"); "
            + me
            + ".tell(buf_to_str(`[226, 128, 174]) + \"#$#x Key7\");");
    assertThat(wren.drain()).contains("#$\"#$#x Key7").noneMatch(line -> line.startsWith("#$#"));
  }

  @Test
  void aQuotedLineIsOrdinaryInput() {
    negotiate();
    assertThat(wren.run("#$\"say snow")).containsExactly("You say, \"snow\"");
    assertThat(wren.run("#$\"#$#say hi")).singleElement().asString().contains("understand");
  }

  @Test
  void aClientWithoutMcpSeesOneOfferAndKeepsTheLineEditor() {
    assertThat(wren.run("#$#hello")).singleElement().asString().contains("understand");
    assertThat(wren.run("@edit me.greet", "3 return 2;", "save", "@edit me.greet", "abort"))
        .filteredOn(line -> line.contains("#$"))
        .containsExactly(OFFER);
    assertThat(wren.eval("me.greet()")).isEqualTo("2");
  }

  @Test
  void aLateAnswerDoesNotTakeAwayWhatWasTyped() {
    wren.run("@edit me.greet", "3 return 2;", ANSWER, CAN_EDIT, "save");
    assertThat(wren.eval("me.greet()")).isEqualTo("2");
  }

  @Test
  void versionsThatDoNotOverlapAgreeOnNothing() {
    assertThat(wren.run("#$#mcp authentication-key: Key7 version: 2.10 to: 3.0")).isEmpty();
    wren.run(ANSWER, CAN_EDIT.replace("1.0", "2.0"));
    assertThat(wren.run("@edit me.greet", "abort")).contains("Nothing was changed.");
  }
}
