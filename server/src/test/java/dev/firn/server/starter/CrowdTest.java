package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Many players at once: races for a name, and more of them than one method has ticks for. */
@Timeout(120)
class CrowdTest {
  private TestServer server;

  @BeforeEach
  void serve(@TempDir Path folder) {
    server = TestServer.start(folder.resolve("world"));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void oneOfThoseWhoRaceForANameGetsIt() {
    List<TestClient> rivals = Stream.generate(server::client).limit(3).toList();
    rivals.forEach(rival -> rival.send("create Wren secret"));
    assertThat(rivals.stream().flatMap(rival -> rival.drain().stream()))
        .filteredOn(line -> line.contains("Wren"))
        .containsExactlyInAnyOrder(
            "Welcome, Wren. Type \"help\" for the commands.",
            "The name Wren is taken.",
            "The name Wren is taken.");
  }

  @Test
  void othersPlayOnWhileAPasswordIsHashed() {
    TestClient wren = server.player("Wren");
    TestClient admin = server.admin();
    admin.send(
        ";here.announce(\"Hashing.\"); while (!$player_wren.contents()) crypt(\"x\"); return 1;");
    wren.expect("Hashing.");
    wren.send("take lantern").expect("You take");
    admin.expect("=> 1");
  }

  @Test
  void clientsThatLeaveDuringTheHashLeaveNothingBehind() throws InterruptedException {
    server.client().create("Wren", "secret").close();
    server.client().send("create Gone secret").close();
    server.client().send("connect wren secret").close();
    assertThat(aloneAdmin().eval("[$lodge.occupants(), listlen(me.sessions())]"))
        .isEqualTo("[[$player_admin], 1]");
  }

  @Test
  void aRoomOfThousandsStillWorksAndIsEmptiedByARestart() throws InterruptedException {
    TestClient admin = server.admin();
    admin.run(
        "@program $connection.pose_as",
        "arg who;",
        "who.add_session(this());",
        "player = who;",
        ".");
    assertThat(
            admin.eval(
                "var i; for i in [1 .. 6000] { if (i % 100 == 0) pause();"
                    + " $session.spawn($sys).pose_as($sys.create_player(\"p\" + i, 0)); }"
                    + " return listlen(here.occupants());"))
        .isEqualTo("6001");
    TestClient wren = server.player("Wren");

    admin.send("say good morning");
    assertThat(wren.readLine()).isEqualTo("admin says, \"good morning\"");
    assertThat(wren.run("look")).anyMatch(line -> line.endsWith("p39 and 5961 more are here."));
    assertThat(wren.run("look p6000")).startsWith("p6000");
    wren.send("who").expect("6002 players are connected.");

    server.restart();
    assertThat(aloneAdmin().eval("here.occupants()")).isEqualTo("[$player_admin]");
  }

  /** Logs in, and waits until no other session is left. */
  private TestClient aloneAdmin() throws InterruptedException {
    TestClient admin = server.admin();
    while (!admin.eval("listlen($session.children())").equals("1")) {
      Thread.sleep(10);
    }
    return admin;
  }
}
