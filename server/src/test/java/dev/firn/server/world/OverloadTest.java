package dev.firn.server.world;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One server with a 512 MB heap outlives all that a careless programmer does to it. */
class OverloadTest {
  private static final String DOUBLED =
      "var a, b, i; for i in [1 .. 60] (| [(a = [a, a]), (b = [b, b])] |);";

  @TempDir private static Path world;
  private static FirnProcess server;
  private static TestClient admin;
  private static TestClient programmer;

  @BeforeAll
  static void serve() throws IOException {
    // On a busy machine, time could otherwise run out before the limit under test is reached.
    Files.writeString(world.resolve("firn.toml"), "limits.slice_seconds = 60");
    server = FirnProcess.serve(world);
    admin = server.admin();
    programmer = server.client().create("Rook", "a-password");
    // These are the server's own limits, which a quota would keep the programmer from reaching.
    admin.run("@programmer Rook", "@quota off");
    admin.eval(
        "$sys.add_method([\"var t; atomic(1); for t in (tasks()) { cancel(t); refresh(); }\"], 'cancel_all)");
  }

  @AfterEach
  void othersCanStillChangeTheWorld() {
    assertThat(admin.eval("add_var('mark); del_var('mark); return 42;")).isEqualTo("42");
  }

  @AfterAll
  static void stopsCleanly() {
    try (FirnProcess stopping = server) {
      assertThat(stopping.stop()).isZero();
      assertThat(stopping.output()).doesNotContain("ERROR", "OutOfMemoryError");
    }
  }

  private static String call(String flags, String body) {
    programmer.run("@program me.f", body, ".");
    return programmer.eval("set_method_flags('f, " + flags + "); return .f();");
  }

  @Test
  void aStringDoubledForever() {
    assertThat(programmer.eval("var s; s = \"x\"; while (1) s += s;")).startsWith("~limit");
  }

  @Test
  void aListDoubledSixtyTimes() {
    assertThat(programmer.eval("var a, i; for i in [1 .. 60] a = [a, a];")).startsWith("~limit");
    assertThat(programmer.eval(DOUBLED + " return strlen(toliteral(a)) > 1000000;")).isEqualTo("1");
    assertThat(programmer.eval(DOUBLED + " return a == b;")).isEqualTo("1");
    // In this heap an object may weigh less than the largest value.
    assertThat(programmer.eval(DOUBLED + " add_var('v); v = a;")).startsWith("~limit");
    assertThat(programmer.eval(DOUBLED + " v = a[1][1]; return v == b[2][2];")).isEqualTo("1");
  }

  @Test
  void aMethodThatForksItself() {
    call("['forked]", "while (1) { .f(); refresh(); }");
    server.awaitOutput(Pattern.compile("Uncaught ~limit in task \\d+, \\$player_rook.f"));
    othersCanStillChangeTheWorld();
    assertThat(admin.eval("$sys.cancel_all()")).isEqualTo("$sys");
  }

  @Test
  void forksThatEachHoldALargeString() {
    call("['forked]", "var s; s = pad(\"\", 4000000); .f(); .f(); while (s) pause();");
    server.awaitOutput(Pattern.compile("cancelled \\d+ tasks of \\$player_rook.f"));
  }

  @Test
  void callsThatEachHoldALargeString() {
    assertThat(call("[]", "var s; s = pad(\"\", 16000000); return [(> .f() <), s];"))
        .startsWith("~limit");
  }

  @Test
  void aHundredThousandOpeningBrackets() {
    String brackets = "pad(\"\", 100000, \"[\")";
    programmer.send(";" + "[".repeat(100_000)).expect("too long");
    assertThat(programmer.eval("[".repeat(60_000))).contains("nested");
    assertThat(programmer.eval("add_method([" + brackets + "], 'g)")).contains("nested");
    assertThat(programmer.eval("fromliteral(" + brackets + ")")).startsWith("~limit");
  }

  @Test
  void aClientThatNeverReads() {
    try (TestClient deaf = server.client().create("Deaf", "a-password")) {
      deaf.send("say I am not listening");
      admin.eval(
          "var i; for i in [1 .. 60] { $player_deaf.tell(pad(\"\", 1000000, \"x\")); pause(); }");
      server.awaitOutput(Pattern.compile("output unread"));
    }
  }
}
