package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Plays the starter world in Chromium. */
@Tag("clients")
class WebClientTest {
  private static TestServer server;
  private static Browser page;
  private static String url;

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
  void open() {
    page.emulate(900, 620, false);
    page.open(url).await("Welcome to Firn.");
  }

  private static void logIn() {
    page.type("connect admin " + TestServer.PASSWORD).await("Welcome back, admin");
  }

  @Test
  void logsInTalksAndMatches() throws IOException {
    TestClient wren = server.player("Wren");
    logIn();
    page.type("say hello").await("Hello, admin!");
    wren.expect("admin says, \"hello\"");
    wren.send("say I like regular expressions");
    page.await("Polly likes regular expressions too!");
    page.type(";match_regexp(\"bar\", \"fooBAR\")").await("=> [[4, 3], [0, 0],");
    page.screenshot("web-client");
    wren.send("quit").readToEnd();

    assertThat((List<?>) page.evaluate("performance.getEntriesByType('resource').map(r => r.name)"))
        .isNotEmpty()
        .allMatch(loaded -> loaded.toString().startsWith(url));
  }

  @Test
  void keepsPasswordsOffTheScreenAndOutOfTheHistory() {
    WebElement field = page.find("#line");
    page.type("co admin wrong-guess").type("@passwd wrong-guess new");
    page.type("connect admin wrong-guess").await("Wrong name or password.");
    page.type("connect admin").await("Password:");
    assertThat(field.getDomProperty("type")).isEqualTo("password");
    assertThat(field.getAccessibleName()).isEqualTo("Password");
    assertThat(page.type(TestServer.PASSWORD).await("Welcome back, admin"))
        .doesNotContain(TestServer.PASSWORD, "wrong-guess");
    assertThat(field.getDomProperty("type")).isEqualTo("text");

    field.sendKeys("draft", Keys.ARROW_UP);
    assertThat(field.getDomProperty("value")).isEqualTo("connect admin");
    field.sendKeys(Keys.ARROW_UP);
    assertThat(field.getDomProperty("value")).isEqualTo("connect admin ");
    field.sendKeys(Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    assertThat(field.getDomProperty("value")).isEqualTo("draft");
  }

  @Test
  void showsColourAndKeepsMarkupAsText() {
    logIn();
    page.type("say <img src=x><b>&amp;</b>").await("You say, \"<img src=x><b>&amp;</b>\"");
    assertThat(page.evaluate("document.querySelectorAll('#log :not(div, span)').length"))
        .isEqualTo(0L);
    WebElement title = page.find("#log span[style*='bold']");
    assertThat(title.getText()).isEqualTo("The Lodge");
    assertThat(title.getCssValue("color")).isNotEqualTo(page.find("#log").getCssValue("color"));
  }

  @Test
  void readsEveryKindOfColourAcrossMessages() {
    String runs =
        """
        import('./ansi.js').then(({AnsiReader}) => {
          const reader = new AnsiReader();
          return ['\\x1b[38;5;19', '6ma\\x1b[38;2;1;2;3mb\\x1b]0;title\\x07\\x1b[2J\\x1b[mc']
            .flatMap(chunk => reader.read(chunk)).map(run => `${run.text} ${run.style.color}`);
        })""";
    assertThat(page.evaluate(runs))
        .isEqualTo(List.of("a rgb(255, 0, 0)", "b rgb(1, 2, 3)", "c undefined"));
  }

  @Test
  void comesBackAfterARestartButNotAfterQuit() {
    logIn();
    server.restart();
    Patience.until(page::text, text -> text.matches("(?s).*has closed\\..*Welcome to Firn\\..*"));
    page.type("quit").await("Disconnected");
    page.find("#reconnect").click();
    Patience.until(page::text, text -> text.matches("(?s).*Goodbye\\..*Welcome to Firn\\..*"));
  }

  @Test
  void leavesASilentServerAndComesBack() {
    String events =
        """
        import('./connection.js').then(({Connection}) => new Promise(done => {
          const events = [];
          let tick;
          window.setInterval = action => tick = action;
          new Connection({
            opened() {
              if (events.push('opened') > 1) return done(events);
              [1, 2, 3].forEach(tick);
              events.push('waited');
              tick();
            },
            closed: (wasOpen, retrying) => events.push(`closed, retrying ${retrying}`),
            text() {},
            gmcp() {},
          }).open();
        }))""";
    assertThat(page.evaluate(events))
        .isEqualTo(List.of("opened", "waited", "closed, retrying true", "opened"));
  }

  @Test
  void fitsAPhoneAndSpeaksToAScreenReader() throws IOException {
    page.emulate(360, 640, true);
    logIn();
    page.type("say " + "o".repeat(100)).await("You say");
    page.find("#previous").click();
    page.screenshot("web-client-phone");

    assertThat(page.find("#line").getDomProperty("value")).startsWith("say ooo");
    assertThat(page.evaluate("[document.documentElement, log].map(e => e.scrollWidth <= 360)"))
        .isEqualTo(List.of(true, true));
    assertThat(page.find("#log").getAriaRole()).isEqualTo("log");
    assertThat(page.find("#status").getAriaRole()).isEqualTo("status");
    assertThat(page.find("#line").getAccessibleName()).isEqualTo("Command");
  }
}
