package dev.firn.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.firn.builtins.Scratch;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.regex.Regex;
import dev.firn.server.cli.Main;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the compiled classes to the layout in docs/architecture.md. */
class ArchitectureTest {
  /** Each package is in a layer, and may use its own and earlier ones. */
  private static final List<String> LAYERS =
      List.of(
          "regex",
          "db.value",
          "db.encoding",
          "db.pending",
          "db.timer",
          "db.object",
          "db.folder",
          "db.store",
          "lang.clock",
          "lang.syntax",
          "lang.[compile|function|run|jit|task]",
          "lang.timer",
          "lang.textdump",
          "builtins",
          "server.toml",
          "server.address",
          "server.settings",
          "server.loop",
          "server.net",
          "server.metrics",
          "server.push",
          "server.world",
          "server.testing",
          "server.console",
          "server.lsp",
          "server.cli");

  private static JavaClasses firn;

  @BeforeAll
  static void readClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    firn =
        new ClassFileImporter()
            .importUrls(
                Stream.of(Regex.class, Value.class, Engine.class, Scratch.class, Main.class)
                    .map(module -> module.getProtectionDomain().getCodeSource().getLocation())
                    .toList());
    assertThat(firn.contain(Regex.class) && firn.contain(Main.class)).isTrue();
  }

  @AfterAll
  static void forgetClasses() {
    firn = null;
  }

  /** ArchUnit's patterns for these of Firn's packages and all below them. */
  private static String[] within(List<String> names) {
    return names.stream().map(name -> "dev.firn." + name + "..").toArray(String[]::new);
  }

  private static String[] within(String... names) {
    return within(List.of(names));
  }

  /** Between any two packages, and between folders taken whole at each depth. */
  @ParameterizedTest
  @ValueSource(strings = {"(**)", "(*)..", "(*).(*)..", "(*).(*).(*).."})
  void thereAreNoCycles(String slice) {
    slices().matching("dev.firn." + slice).should().beFreeOfCycles().check(firn);
  }

  @Test
  void noPackageUsesOneThatIsBuiltOnIt() {
    classes()
        .that()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(within(LAYERS))
        .check(firn);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(within(LAYERS.get(layer - 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(within(LAYERS.subList(layer, LAYERS.size())))
          .check(firn);
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          dev.firn.regex,    regex builtins server
          dev.firn.db.store, db.store server
          java.sql,          db.store
          org.objectweb.asm, lang.jit
          io.netty,          server.net.socket server.net.handover
          org.bouncycastle,  server.net.socket.tls builtins.password
          io.prometheus,     server.metrics
          org.tomlj,         server.toml
          org.jline,         server.console
          org.eclipse.lsp4j, server.lsp
          picocli,           server.cli
          """)
  void librariesStayWhereTheyBelong(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(within(users.split(" ")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(firn);
  }

  @Test
  void nettysThreadsNeverTouchTheWorld() {
    noClasses()
        .that()
        .resideInAnyPackage(within("server.net.socket", "server.net.handover"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(within("db", "lang", "builtins", "server.loop", "server.net.world"))
        .check(firn);
  }

  @Test
  void coldcNeverMatchesWithTheJdksRegexps() {
    noClasses()
        .that()
        .resideInAnyPackage(within("regex", "builtins.regexp", "builtins.match"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.util.regex")
        .check(firn);
  }
}
