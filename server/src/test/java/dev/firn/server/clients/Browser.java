package dev.firn.server.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The web client in headless Chromium, which can reach nothing but loopback. */
final class Browser implements Screen {
  /** The folder for pictures, if {@code -Dfirn.screenshots} asks for them. */
  static final String SCREENSHOTS = System.getProperty("firn.screenshots");

  private static final int MOST_TABS = 80;

  private final ChromeDriver driver;

  Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(program("chromium"))
            .addArguments(
                "--headless",
                "--no-sandbox", // It cannot start as root, as CI may be.
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setAcceptInsecureCerts(true);
    // Told where both programs are, Selenium downloads nothing.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build(),
            options);
  }

  private static File program(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " is not installed"));
  }

  Browser open(String url) {
    driver.get(url);
    return this;
  }

  /** Sets the size of the page in CSS pixels, and whether it is on a touch screen. */
  void emulate(int width, int height, boolean phone) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1.5, "mobile", phone));
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Presses keys on whatever has the focus. */
  Browser press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    return this;
  }

  Browser pressWith(Keys modifier, CharSequence key) {
    new Actions(driver).keyDown(modifier).sendKeys(key).keyUp(modifier).perform();
    return this;
  }

  /** Presses Tab until the focus is on the control with this accessible name. */
  Browser tabTo(String name) {
    for (int presses = 0;
        !driver.switchTo().activeElement().getAccessibleName().strip().equals(name);
        presses++) {
      if (presses == MOST_TABS) {
        throw new AssertionError("Tab does not reach " + name);
      }
      press(Keys.TAB);
    }
    return this;
  }

  /** What axe-core finds wrong with the page as it stands. */
  List<?> accessibilityFaults() throws IOException {
    if (evaluate("typeof axe").equals("undefined")) {
      try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
        driver.executeScript(new String(axe.readAllBytes(), UTF_8));
      }
    }
    return (List<?>)
        evaluate(
            "axe.run().then(r => r.violations.map(v => `${v.id}: ${v.nodes.map(n => n.html + n.failureSummary)}`))");
  }

  void reload() {
    driver.navigate().refresh();
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  @Override
  public Browser type(String line) {
    find("#line").sendKeys(line, Keys.ENTER);
    return this;
  }

  @Override
  public String text() {
    return (String) evaluate("document.body.innerText");
  }

  void screenshot(String name) throws IOException {
    if (SCREENSHOTS != null) {
      Path folder = Files.createDirectories(Path.of(SCREENSHOTS));
      Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
