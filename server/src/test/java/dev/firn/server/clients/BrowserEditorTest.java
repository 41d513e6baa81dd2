package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Edits the starter world in Chromium, by keyboard alone. */
@Tag("clients")
class BrowserEditorTest {
  private static final String MIRROR = "document.querySelector('.CodeMirror').CodeMirror";

  private static TestServer server;
  private static Browser page;
  private static String url;
  private static int players;

  private String name;
  private TestClient telnet;

  @BeforeAll
  static void start(@TempDir Path world) throws IOException {
    WebServer web = WebServer.start(world);
    server = web.server();
    url = web.url();
    page = new Browser();
  }

  @AfterAll
  static void stop() {
    try {
      page.close();
    } finally {
      server.close();
    }
  }

  @BeforeEach
  void logIn() {
    name = "Wren" + players++;
    telnet = server.programmer(name);
    telnet.run(
        "@create lamp",
        "@program lamp.glow",
        "arg text;",
        "",
        "// How bright the lamp is.",
        "return strlen(text) + 1;",
        ".");
    page.emulate(1200, 720, false);
    page.open(url).await("Welcome to Firn.");
    connect();
    telnet = server.admin();
  }

  @AfterEach
  void forgetDrafts() {
    page.evaluate("sessionStorage.clear()");
  }

  private void connect() {
    page.type("connect " + name + " " + TestServer.PASSWORD).await("Welcome back, " + name);
  }

  private String lamp() {
    return "$player_" + name.toLowerCase(Locale.ROOT) + ".contents()[1]";
  }

  private static void edit() {
    page.press("@edit lamp.glow", Keys.ENTER);
    Patience.until(
        () -> (String) page.evaluate("document.activeElement.ariaLabel ?? ''"),
        "Method source"::equals);
  }

  private static String source() {
    return (String) page.evaluate(MIRROR + ".getValue()");
  }

  private static void replaceLastLine(String text) {
    page.pressWith(Keys.CONTROL, Keys.END).pressWith(Keys.SHIFT, Keys.HOME).press(text);
    Patience.until(BrowserEditorTest::source, now -> now.endsWith("\n" + text));
  }

  private static void save() {
    page.pressWith(Keys.CONTROL, "s");
  }

  @Test
  void opensBreaksMendsAndSavesAMethod() throws IOException {
    edit();
    assertThat(page.find(".cm-keyword").getText()).isEqualTo("arg");
    replaceLastLine("return \"é\" + strlne(text);");
    page.await("did you mean strlen()?");
    assertThat(page.find(".marked-error").getText()).isEqualTo("strlne");
    assertThat(page.evaluate(MIRROR + ".lineInfo(3).widgets.length")).isEqualTo(1L);
    save();
    page.await("was not saved. Line 4:");
    page.screenshot("editor-error");
    assertThat(page.accessibilityFaults()).isEmpty();

    page.press(Keys.F8);
    assertThat(page.evaluate(MIRROR + ".getCursor().ch")).isEqualTo(13L);
    replaceLastLine("return strlen(text) * 7;");
    page.press(Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT)
        .await("strlen(string) The number of characters");
    save();
    page.await("Saved ");
    Patience.until(page::text, text -> !text.contains("did you mean"));
    assertThat(telnet.eval(lamp() + ".glow(\"abcdef\")")).isEqualTo("42");
    page.press(Keys.ESCAPE).press("say done", Keys.ENTER).await("You say, \"done\"");
    assertThat((List<?>) page.evaluate("performance.getEntriesByType('resource').map(r => r.name)"))
        .allMatch(loaded -> loaded.toString().startsWith(url));
  }

  @Test
  void asksBeforeOverwritingAChange() throws IOException {
    edit();
    replaceLastLine("return 2;");
    telnet.eval(lamp() + ".add_method([\"return \\\"<b>theirs</b>\\\";\"], 'glow)");
    save();
    page.await("return \"<b>theirs</b>\";");
    page.screenshot("editor-conflict");
    assertThat(page.accessibilityFaults()).isEmpty();
    assertThat(telnet.eval(lamp() + ".glow()")).isEqualTo("\"<b>theirs</b>\"");
    page.tabTo("Overwrite it").press(Keys.ENTER).await("Saved ");
    assertThat(telnet.eval(lamp() + ".glow(0)")).isEqualTo("2");
  }

  @Test
  void loadsTheOtherTextAndUndoBringsOnesOwnBack() {
    edit();
    replaceLastLine("return 2;");
    telnet.eval(lamp() + ".add_method([\"return 9;\"], 'glow)");
    save();
    page.await("It now reads");
    page.tabTo("Load it instead").press(Keys.ENTER);
    assertThat(source()).isEqualTo("return 9;");
    page.pressWith(Keys.CONTROL, "z");
    assertThat(source()).endsWith("return 2;");
  }

  @Test
  void writesANewMethodWithIndentation() {
    edit();
    page.tabTo("Objects and methods").press(Keys.ENTER).await("Parent: ");
    page.tabTo("New method").press("dim", Keys.ENTER).await("dim() on ");
    page.press("if (1) {", Keys.ENTER, "return 66", Keys.BACK_SPACE, ";", Keys.ENTER, "}");
    assertThat(source()).isEqualTo("if (1) {\n    return 6;\n}");
    save();
    page.await("Saved dim() on ");
    assertThat(telnet.eval(lamp() + ".dim()")).isEqualTo("6");
  }

  @Test
  void keepsTypedTextThroughARestartAndAReload() {
    edit();
    replaceLastLine("return 3;");
    server.restart();
    Patience.until(page::text, text -> text.matches("(?s).*has closed\\..*Welcome to Firn\\..*"));
    save();
    page.await("Log in first. Your text is kept.");
    page.reload();
    page.await("This text was not saved.");
    connect();
    save();
    page.await("Saved ");
    assertThat(server.admin().eval(lamp() + ".glow(0)")).isEqualTo("3");
  }

  @Test
  void savesAMethodThatIsLongerThanOneMessage() {
    edit();
    page.evaluate(MIRROR + ".setValue(`// ${'😀é'.repeat(30)}\\n`.repeat(1500) + 'return 4;')");
    save();
    page.await("Saved ");
    assertThat(telnet.eval("[" + lamp() + ".glow(), listlen(" + lamp() + ".list_method('glow))]"))
        .isEqualTo("[4, 1501]");
  }

  @Test
  void browsesWhatItMayReadButNotSave() {
    telnet.eval(lamp() + ".set_name(\"lamp <img src=x>\")");
    edit();
    page.tabTo("Objects and methods").press(Keys.ENTER).await("lamp <img src=x>");
    assertThat(page.evaluate("document.images.length")).isEqualTo(0L);
    page.tabTo("Find").press("$string").await("groups()");
    page.tabTo("groups()").press(Keys.ENTER).await("You may read this, but not save it.");
    String before = telnet.eval("$string.list_method('groups)");
    replaceLastLine("return 5;");
    save();
    page.await("was not saved");
    assertThat(telnet.eval("$string.list_method('groups)")).isEqualTo(before);
    page.tabTo("Close").press(Keys.ENTER).await("unsaved changes");
    page.tabTo("Discard them").press(Keys.ENTER);
    assertThat(source()).startsWith("arg text;");
  }

  @Test
  void fitsAPhoneAndShowsTheTenSpans() throws IOException {
    page.emulate(375, 667, true);
    edit();
    page.screenshot("editor-phone");
    page.tabTo("Pattern tester").press(Keys.ENTER).tabTo("Pattern").press("(b+)(x)?(\\d");
    page.await("error: ");
    page.press(Keys.BACK_SPACE, Keys.BACK_SPACE, ".)").tabTo("Text").press("éaBBc").await("[5, 1]");
    assertThat(page.find("#spans").getText().lines())
        .hasSize(10)
        .startsWith("match [3, 3] BBc", "group 1 [3, 2] BB", "group 2 [0, 0]", "group 3 [5, 1] c");
    page.screenshot("editor-phone-pattern");
    page.tabTo("Objects and methods").press(Keys.ENTER).await("Parent: ");
    page.screenshot("editor-phone-objects");
    page.tabTo("Functions").press(Keys.ENTER).tabTo("Search").press("strsu").await("strsub(string");
    assertThat(page.accessibilityFaults()).isEmpty();
    assertThat(page.evaluate("[document.documentElement, editor].map(e => e.scrollWidth <= 375)"))
        .isEqualTo(List.of(true, true));
    page.press(Keys.ESCAPE).press("say back", Keys.ENTER).await("You say, \"back\"");
    assertThat(page.accessibilityFaults()).isEmpty();
  }
}
