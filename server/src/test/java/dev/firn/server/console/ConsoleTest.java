package dev.firn.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import dev.firn.server.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ConsoleTest {
  private static Path world;
  private static TestServer server;
  private static ConsoleSocket socket;

  private record Outcome(boolean succeeded, List<String> out, List<String> err) {}

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    // Far longer than the address of a Unix socket may be.
    world = Files.createDirectory(folder.resolve("deep-".repeat(30))).resolve("world");
    server = TestServer.start(world);
    socket = ConsoleSocket.open(server.server());
  }

  @AfterAll
  static void stop() {
    server.close();
    socket.close();
    assertThat(world.resolve("console.sock")).doesNotExist();
  }

  private static Outcome pipe(Path folder, String... lines) throws IOException {
    return pipe(folder, String.join("\n", lines).getBytes(UTF_8));
  }

  private static Outcome pipe(Path folder, byte[] script) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    boolean succeeded =
        Console.onPipe(
            folder,
            () -> Settings.load(folder, null),
            new ByteArrayInputStream(script),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Outcome(succeeded, out.toString().lines().toList(), err.toString().lines().toList());
  }

  private static List<String> run(String... lines) throws IOException {
    Outcome outcome = pipe(world, lines);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.succeeded()).isTrue();
    return outcome.out();
  }

  private static List<String> complete(String start) throws IOException {
    try (WorldAccess link = SocketAccess.attach(world)) {
      return link.complete(start);
    }
  }

  @Test
  void onlyTheOwnerCanOpenTheSocket() throws IOException {
    assertThat(Files.getPosixFilePermissions(world.resolve("console.sock")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void evaluatesAsSysOverSeveralLines() throws IOException {
    assertThat(run("this()", "", ";\"雪\"", "if (1) {", "  return [1,", "  2];", "}", "quit", "3"))
        .containsExactly("=> $sys", "=> \"雪\"", "=> [1, 2]");
  }

  @Test
  void aBodyOnTheNextLineBelongsToItsCondition() throws IOException {
    assertThat(run("// a note", "if (0)", "  return 1;", "2 +", "3", "return 4; // done", "5"))
        .containsExactly("=> $sys", "=> 5", "=> 4", "=> 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void readsAScriptAsEditorsSaveIt(String charset) throws IOException {
    assertThat(pipe(world, "\"café\"\r\n[1,\r\n2]".getBytes(charset)).out())
        .containsExactly("=> \"café\"", "=> [1, 2]");
  }

  @Test
  void aScriptGoesOnAfterFailuresAndReportsThem() throws IOException {
    Outcome outcome = pipe(world, "1 / 0", "1 2", "cancel", "cancel x", "help strln", "2", "[3,");
    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.out()).containsExactly("=> 2");
    assertThat(String.join("\n", outcome.err()))
        .containsSubsequence(
            "~div: ", "Line 1: ", "Usage: cancel TASK", "no task x", "no function", "Line 1: ");
  }

  @Test
  void aLoneWordIsAVariableOrAMistypedCommand() throws IOException {
    assertThat(run("add_var('greeting); greeting = 7; return 0;", "greeting")).endsWith("=> 7");
    assertThat(pipe(world, "stauts").err())
        .containsExactly("There is no command stauts. \"help\" lists them.");
  }

  @Test
  void waitsForCodeThatPauses() throws IOException {
    assertThat(run("var i; for i in [1 .. 5] pause(); return i;")).containsExactly("=> 5");
  }

  @Test
  void listsAndCancelsTimers() throws IOException {
    String bell = run(".create($thing, \"bell\")").get(0).substring(3);
    String set = "set_timer(" + bell + ", 'owner, [], 7300, 90)";
    String id = run(set, set, set).get(0).substring(3);
    assertThat(run("timers"))
        .anyMatch(line -> line.matches(id + " +2h \\d+m +1m +" + bell + ".owner +" + bell + " +0"));
    assertThat(run("cancel timer " + id, "cancel timers " + bell, "timers " + bell))
        .containsExactly("Cancelled timer " + id + ".", "Cancelled 2 timers.", "No timer is set.");
    assertThat(pipe(world, "cancel timer " + id, "cancel timer", "timers bell").err()).hasSize(3);
  }

  @Test
  void listsAndCancelsTasks() throws IOException {
    String id = run("pause(); suspend();").get(0).replaceAll("Task (\\d+) is suspended.", "$1");
    assertThat(run("tasks"))
        .anyMatch(line -> line.matches(id + " +suspended +\\$sys.eval +\\$sys.eval, line 1"));
    assertThat(run("cancel " + id, "tasks"))
        .containsExactly("Cancelled task " + id + ".", "No task is waiting.");
  }

  @Test
  void cancelsAMethodThatForksItself() throws IOException {
    run("add_method([\".again();\"], 'again); set_method_flags('again, ['forked]); .again();");
    assertThat(run("cancel all", "tasks"))
        .containsExactly("Cancelled 1 task.", "No task is waiting.");
  }

  @Test
  void anInterruptCancelsCodeThatNeverEnds() throws Exception {
    try (WorldAccess link = SocketAccess.attach(world)) {
      FutureTask<Reply> reply =
          new FutureTask<>(() -> link.ask(Request.of(Request.Kind.RUN, "while (1) pause();")));
      new Thread(reply).start();
      while (run("tasks").size() < 2) {
        Thread.sleep(10);
      }
      link.interrupt();
      assertThat(reply.get().lines().get(0)).endsWith("was cancelled.");
    }
  }

  @Test
  void showsWhoIsOnAndResetsTheirPassword() throws IOException {
    server.player("Wren");
    assertThat(run("who")).anyMatch(line -> line.matches("Wren +#\\d+ +127.0.0.1\\S* +telnet .*"));
    assertThat(run("password wren", "quit now")).containsExactly("Changed the password of wren.");
    TestClient wren = server.client().connect("wren", "quit now");
    assertThat(wren.run("look me")).contains("Wren");
    assertThat(pipe(world, "password nobody secret").err())
        .containsExactly("~refused: There is no player of that name.");
  }

  @Test
  void announcesAndBoots() throws IOException {
    TestClient jay = server.player("Jay");
    assertThat(run("announce Back in \"five\".", "boot jay"))
        .containsExactly("Announced.", "Disconnected jay.");
    assertThat(jay.readToEnd())
        .containsExactly("*** Back in \"five\".", "An admin has disconnected you.");
    assertThat(pipe(world, "boot jay").err()).containsExactly("~refused: Jay is not connected.");
  }

  @Test
  void drawsGroupsUnderTheText() throws IOException {
    assertThat(run("regexp \"(b+) (x)?\" 雪BB c", "regexp -advanced \\d{2} 123", "regexp -case b B"))
        .containsExactly(
            "雪BB c",
            "  ^^^   match [2, 3] \"BB \"",
            "  ^^    group 1 [2, 2] \"BB\"",
            "123",
            "^^   match [1, 2] \"12\"",
            "No match.");
    assertThat(pipe(world, "regexp (a abc").err()).singleElement().asString().startsWith("~regexp");
  }

  @Test
  void explainsCommandsAndFunctions() throws IOException {
    assertThat(run("help")).anyMatch(line -> line.startsWith("password NAME"));
    assertThat(run("help match_regexp()").get(0)).startsWith("match_regexp(").contains("regexp");
    assertThat(run("help $string.length").get(0)).contains("length(");
    assertThat(run("help functions")).anyMatch(line -> line.contains(" strlen"));
    assertThat(run("status")).anyMatch(line -> line.contains("onnections"));
  }

  @Test
  void completesCommandsFunctionsObjectsAndMethods() throws IOException {
    assertThat(complete("task")).contains("tasks", "tasks(", "task_id(");
    assertThat(complete("$parr")).containsExactly("$parrot");
    assertThat(complete("$parrot.h")).contains("$parrot.hear(", "$parrot.has_ancestor(");
    assertThat(complete("$nothing.h")).isEmpty();
  }

  @Test
  void hangsUpOnNonsenseAndGoesOn() throws IOException {
    try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      SocketAddresses.with(world, Path.of("console.sock"), channel::connect);
      channel.write(ByteBuffer.wrap("who\n".getBytes(UTF_8)));
      assertThat(channel.read(ByteBuffer.allocate(1))).isEqualTo(-1);
    }
    assertThat(run("1")).containsExactly("=> 1");
  }

  @Test
  void opensTheWorldItselfWhenOnlyAStaleSocketIsThere(@TempDir Path folder) throws IOException {
    Path idle = folder.resolve("world");
    TestServer.start(idle).close();
    try (ServerSocketChannel crashed = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      SocketAddresses.with(idle, Path.of("console.sock"), crashed::bind);
    }
    assertThat(pipe(idle, "password admin new", "who", "shutdown", "1").out())
        .containsExactly(
            "Changed the password of admin.", "Nobody is connected.", "Shutting down.");
    try (TestServer later = TestServer.start(idle)) {
      assertThat(later.client().connect("admin", "new").eval("me")).isEqualTo("$player_admin");
    }
  }
}
