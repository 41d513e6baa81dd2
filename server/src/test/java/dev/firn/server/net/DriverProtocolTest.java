package dev.firn.server.net;

import static dev.firn.server.net.TestWorld.await;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.file.WorldFiles;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.net.world.connection.ConnectionInfo;
import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The calls that a connection makes on its object, and the functions that the object has. */
class DriverProtocolTest {
  private final TestWorld world = new TestWorld(TestWorld.listener("raw"));

  @AfterEach
  void stop() {
    world.close();
  }

  private Socket socket(Protocol protocol) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), world.port(protocol));
    socket.setSoTimeout((int) TestWorld.PATIENCE.toMillis());
    return socket;
  }

  @Test
  void callsConnectParseAndDisconnect() throws IOException {
    world.method("sys.connect", "arg @all; .note(all);");
    world.method("sys.parse", "arg bytes; .note(bytes);");
    world.method("sys.disconnect", ".note((| connection() |));");
    try (Socket client = socket(Protocol.TELNET)) {
      client.getOutputStream().write("a\n".getBytes(ISO_8859_1));
      client.shutdownOutput();
      assertThat(world.notes(3))
          .isEqualTo(
              "[[\"127.0.0.1\", \"\", " + client.getLocalPort() + ", 0], `[97, 13, 10], ~net]");
    }
  }

  @Test
  void aRawPortPassesEveryByteAndAnswersAClientThatHasStoppedSending() throws IOException {
    world.method("peer.open", "return;");
    byte[] noise = new byte[50_000];
    new Random(3).nextBytes(noise);
    try (Socket client = socket(Protocol.RAW)) {
      client.getOutputStream().write(noise);
      client.shutdownOutput();
      assertThat(client.getInputStream().readAllBytes()).isEqualTo(noise);
    }
  }

  @Test
  void holdsOutputUntilItsCommitIsDurable() throws IOException {
    world.method("peer.open", "$sys.note('open); .send(\"stored\"); close_connection();");
    CompletableFuture<Void> disk = world.stallDisk();
    try (Socket client = socket(Protocol.RAW)) {
      world.notes(2);
      // The greeting of a later telnet client has crossed the same threads.
      try (Socket later = socket(Protocol.TELNET)) {
        assertThat(later.getInputStream().read()).isEqualTo(255);
      }
      assertThat(client.getInputStream().available()).isZero();
      disk.complete(null);
      assertThat(client.getInputStream().readAllBytes()).asString().isEqualTo("stored\r\n");
    }
  }

  @Test
  void neverSendsWhatAFailedCommitCovers() {
    try (TestClient client = world.onLine(".send(line); $sys.note(line);").client()) {
      world.stallDisk().completeExceptionally(new IOException("the disk is full"));
      client.send("lost");
      world.notes(1);
      world.stopLoop().close("The disk is full.");
      assertThat(client.readToEnd()).containsExactly("The disk is full.");
    }
  }

  @Test
  void closesAfterTheLastOutputAndHearsNoMore() {
    world.onLine("$sys.note(line); close_connection(); .send(\"bye\");");
    try (TestClient client = world.client()) {
      assertThat(client.send("quit", "more").readToEnd()).containsExactly("bye");
      assertThat(world.notes(2)).isEqualTo("[\"quit\", 'disconnect]");
      assertThat(world.network().connectionCount()).isZero();
    }
  }

  @Test
  void closesTheConnectionOfADestroyedObject() {
    try (TestClient client = world.method("peer.end", ".send(\"gone\"); destroy();").client()) {
      world.method("peer.first", "return children()[1];").eval("$peer.first().end();");
      assertThat(client.readToEnd()).containsExactly("gone");
    }
  }

  @Test
  void aNewConnectionClosesTheOneThatAnObjectHad() {
    world
        .method("sys.connect", "arg @all; .send(\"hello\");")
        .method("sys.parse", "arg b; cwrite(b);");
    try (TestClient first = world.client();
        TestClient second = world.client()) {
      assertThat(first.readToEnd()).isEmpty();
      assertThat(second.send("here").readLine()).isEqualTo("here");
    }
  }

  @Test
  void reassignsOnlyToAnObjectThatHasNoConnection() {
    world.onLine(
        ".send(toliteral([(| reassign_connection(this()) |), (| reassign_connection(#999) |)]));");
    try (TestClient client = world.client()) {
      assertThat(client.send("go").readLine()).isEqualTo("[~perm, ~objnf]");
    }
  }

  @Test
  void anObjectWithNoConnectionGetsZeroOrAnError() {
    assertThat(
            world.eval(
                "return [cwrite(`[1]), close_connection(), reassign_connection($peer),"
                    + " hide_input(1), send_prompt(\">\"), send_gmcp(\"A\"), login_failed(),"
                    + " (| connection() |), (| client_info() |)];"))
        .isEqualTo("[0, 0, 0, 0, 0, 0, 0, ~net, ~net]");
  }

  @Test
  void sendsAFileFromTheRootFolderAndNoOther(@TempDir Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("root")).resolve("motd"), "Snow.\n");
    Files.writeString(folder.resolve("outside"), "Not this.\n");
    world.execute(() -> world.engine().provide(WorldFiles.class, new WorldFiles(() -> folder, 1)));
    try (TestClient client = world.onLine(".send(toliteral((| cwritef(line) |)));").client()) {
      assertThat(client.send("motd").readThrough("6"::equals)).containsExactly("Snow.", "6");
      assertThat(client.send("missing").readLine()).isEqualTo("~file");
      assertThat(client.send("../outside").readLine()).isEqualTo("~perm");
    }
  }

  @Test
  void linesTypedAheadWaitForAPasswordHash() {
    world.onLine("if (line == \"slow\") crypt(line); .send(line);");
    try (TestClient client = world.client()) {
      assertThat(client.send("slow", "next").readThrough("next"::equals))
          .containsExactly("slow", "next");
    }
  }

  @Test
  void anErrorOrASuspendedTaskLeavesTheConnectionWorking() {
    world.onLine("if (line == \"wait\") suspend(); .send(tostr(6 / toint(line)));");
    try (TestClient client = world.client()) {
      assertThat(client.send("0", "wait", "2").readLine()).isEqualTo("3");
    }
  }

  @Test
  void tellsTheWorldWhatTheClientSaidOfItself() {
    world.onLine("i = client_info(); .send(toliteral([i['width], i['terminal], i['tls]]));");
    try (TestClient client = world.client()) {
      client.sendBytes(
          "\377\372\037\0P\0\030\377\360\377\372\030\0vt100\377\360".getBytes(ISO_8859_1));
      assertThat(client.send("").readLine()).isEqualTo("[80, \"vt100\", 0]");
    }
  }

  @Test
  void carriesGmcpBothWaysAsValues() throws IOException {
    world.method("peer.gmcp", "arg name, data; $sys.note(data); send_gmcp(name, data);");
    String message = "\377\372\311Char.Hp {\"hp\":[3,2.5,\"a\"]}\377\360";
    try (Socket client = socket(Protocol.TELNET)) {
      client.getOutputStream().write(("\377\375\311" + message).getBytes(ISO_8859_1));
      client.shutdownOutput();
      assertThat(new String(client.getInputStream().readAllBytes(), ISO_8859_1)).endsWith(message);
      assertThat(world.notes(1)).startsWith("[#[[\"hp\", [3, 2.5, \"a\"]]]");
    }
  }

  @Test
  void listsConnectionsForTheOperator() {
    world.onLine("login_succeeded(line); .send(line);");
    try (TestClient client = world.client()) {
      client.send("Wren").readLine();
      List<ConnectionInfo> all = world.onThread(world.network()::connections);
      assertThat(all).extracting(ConnectionInfo::name).containsExactly("Wren");
      assertThat(world.network().commandCount()).isOne();
    }
    await("the connection to end", () -> world.network().connectionCount() == 0);
  }
}
