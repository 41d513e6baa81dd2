package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.firn.builtins.Catalog;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldFolder;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpExport;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.lang.textdump.DumpWriter;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** What people type is never taken for a line of the log, or for a directive of an export. */
class TypedTextTest {
  private static final String PROMOTION = "object $player_wren; var $player role = 'admin;";

  @TempDir Path folder;

  @Test
  void inTheLog() {
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    root.addAppender(log);
    try (TestServer server = TestServer.start(folder.resolve("world"))) {
      TestClient admin = server.admin();
      admin.run("@program me.note", "arg player, text;", "$sys.log(text);", ".");
      admin.run("@command me.note ^note (.*)$", "note a\\nINFO {} %n ${user.home} \033[2Jb\u0085c");

      server.client().run("connect admin mistyped-secret", "connect swapped-secret admin");
      TestClient wren = server.programmer("Wren");
      wren.run("@program me.fail", "throw(~oops, \"thrown-secret\");", ".");
      wren.eval("set_method_flags('fail, ['forked]); .fail(); pause(); pause();");
    } finally {
      root.detachAppender(log);
    }

    List<String> messages = log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    assertThat(messages)
        .contains("a\\nINFO {} %n ${user.home} bc")
        .anyMatch(message -> message.contains("~oops"))
        .noneMatch(message -> message.contains("-secret") || message.contains(TestServer.PASSWORD));
  }

  @Test
  void theLogSaysWhoUsedAnAdminsPowerOnWhom() {
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    root.addAppender(log);
    try (TestServer server = TestServer.start(folder.resolve("world"))) {
      server.programmer("Wren").run("@create a cup", "@name cup as $cup");
      server
          .admin()
          .run(
              "@describe $cup as Mine.",
              ";$cup.set_name(\"a mug\")",
              ";$player_wren.move_to($snowfield)",
              "@quota wren timers 1",
              "@chown $cup to admin",
              "@mute wren 1h shouting",
              "@boot wren",
              "@ban wren spam",
              "@unban wren",
              "@rename wren to Robin",
              "@remove robin",
              "robin");
    } finally {
      root.detachAppender(log);
    }

    assertThat(log.list.stream().map(ILoggingEvent::getFormattedMessage))
        .containsSubsequence(
            "admin worked on a cup ($cup), which belongs to Wren ($player_wren)",
            "admin called set_name() on $cup",
            "admin used move_to() on Wren",
            "admin set the quota: wren timers 1",
            "admin gave a mug ($cup) from Wren ($player_wren) to admin",
            "admin muted Wren for 1 hour: shouting",
            "admin disconnected Wren",
            "admin banned Wren: spam",
            "admin lifted the ban on Wren",
            "admin renamed Wren to Robin",
            "admin removed the player Robin");
  }

  @Test
  void inAnExport() {
    String state =
        "[me.role(), me.description(), me.list_method('sly), me.sly(), me.contents()[1].name(), keepsake]";
    Path first = folder.resolve("first");
    String before;
    try (TestServer server = TestServer.start(first)) {
      TestClient wren = server.programmer("Wren");
      wren.run("@describe me as \"; " + PROMOTION + " \\", "@create \"; eval { } \\");
      wren.eval("add_var('keepsake); keepsake = [\"\\\\\", \"\\\"\", (| tosym(\"a; b\") |)];");
      wren.run(
          "@program me.sly",
          "// }; " + PROMOTION,
          "// ends with a backslash \\",
          "if (1) {",
          "};",
          "return \"}; " + PROMOTION + "\";",
          "// \"",
          ".");
      before = wren.eval(state);
      assertThat(before).startsWith("['programmer, ");
    }

    Path second = folder.resolve("second");
    copyThroughDump(first, second);
    try (TestServer server = TestServer.start(second)) {
      assertThat(server.client().connect("wren", TestServer.PASSWORD).eval(state))
          .isEqualTo(before);
    }
  }

  private void copyThroughDump(Path from, Path to) {
    Path dump = folder.resolve("textdump");
    try (Database world = WorldFolder.openSnapshot(from)) {
      DumpExport.toFile(new DumpWriter(world, Catalog.of(Dialect.CLASSIC)), dump);
    }
    WorldFolder.create(
        to,
        Dialect.CLASSIC,
        world ->
            DumpLoader.load(
                Dump.open(dump),
                new Engine(world, Catalog.of(Dialect.CLASSIC), EngineOptions.SCRIPT, Runnable::run),
                (where, failure) -> {
                  throw new AssertionError(where + ": " + failure);
                }));
  }
}
