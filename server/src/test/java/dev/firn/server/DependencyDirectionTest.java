package dev.firn.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.regex.Regex;
import dev.firn.server.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the compiled classes to the layout in docs/architecture.md. */
class DependencyDirectionTest {
  /** A package belongs to the first layer that names it, and may use it and earlier ones. */
  private static final List<Pattern> LAYERS =
      List.of(
          packages("regex"),
          packages("db.value"),
          packages("db.encoding"),
          packages("db.object"),
          packages("db.store"),
          packages("lang.syntax"),
          // Code calls builtins, builtins take their task, and tasks run code.
          packages("lang.(compile|function|run|jit|task)"),
          packages("lang.textdump"),
          packages("builtins"),
          packages("server.toml"),
          packages("server.address"),
          packages("server.settings"),
          packages("server.loop"),
          packages("server.net"),
          packages("server.metrics"),
          packages("server.world"),
          packages("server.console"),
          packages("server.cli"));

  /** What only certain packages may use. */
  private static final Map<String, Pattern> RESERVED =
      Map.of(
          "dev.firn.regex", packages("(regex|builtins|server)"),
          "dev.firn.db.store", packages("server"),
          "java.sql", packages("db.store"),
          "org.objectweb.asm", packages("lang.jit"),
          "io.netty", packages("server.net"),
          "org.tomlj", packages("server.toml"),
          "org.jline", packages("server.console"),
          "picocli", packages("server.cli"));

  private static List<Use> uses;

  private record Use(String user, String used) {}

  private static Pattern packages(String name) {
    return Pattern.compile("dev.firn." + name + "(\\..*)?");
  }

  private static int layerOf(String name) {
    return LAYERS.stream()
        .filter(layer -> layer.matcher(name).matches())
        .findFirst()
        .map(LAYERS::indexOf)
        .orElseThrow(() -> new AssertionError(name + " is in no layer"));
  }

  @BeforeAll
  static void readClasses() throws URISyntaxException {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    for (Class<?> module :
        List.of(Regex.class, Value.class, Engine.class, Scratch.class, Main.class)) {
      Path classes = Path.of(module.getProtectionDomain().getCodeSource().getLocation().toURI());
      int code =
          ToolProvider.findFirst("jdeps")
              .orElseThrow()
              .run(out, out, "-verbose:package", classes.toString());
      assertThat(code).as(report.toString()).isZero();
    }
    uses =
        Pattern.compile("(?m)^ +(dev\\.firn\\S*) +-> (\\S+)")
            .matcher(report.toString())
            .results()
            .map(line -> new Use(line.group(1), line.group(2)))
            .toList();
    assertThat(uses)
        .contains(
            new Use("dev.firn.server.cli", "picocli"),
            new Use("dev.firn.lang.task", "dev.firn.db.value"));
  }

  @Test
  void noPackageUsesOneThatIsBuiltOnIt() {
    assertThat(uses)
        .filteredOn(
            use -> use.used().startsWith("dev.firn.") && layerOf(use.used()) > layerOf(use.user()))
        .isEmpty();
  }

  @Test
  void librariesStayWhereTheyBelong() {
    RESERVED.forEach(
        (library, users) ->
            assertThat(uses)
                .filteredOn(
                    use -> use.used().startsWith(library) && !users.matcher(use.user()).matches())
                .isEmpty());
  }

  @Test
  void coldcNeverMatchesWithTheJdksRegexps() {
    Pattern matchers = packages("(regex|builtins.regexp|builtins.match)");
    assertThat(uses)
        .filteredOn(
            use -> use.used().equals("java.util.regex") && matchers.matcher(use.user()).matches())
        .isEmpty();
  }
}
