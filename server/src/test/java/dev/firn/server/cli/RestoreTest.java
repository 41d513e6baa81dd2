package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.store.WorldFolder;
import dev.firn.harness.ScratchPostgres;
import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code firn restore}, which is also the way from one kind of store to the other. */
class RestoreTest {
  @TempDir Path folder;
  private Path world;
  private Path backup;
  private String output = "";

  @BeforeEach
  void backUpAWorld() throws IOException {
    world = folder.resolve("world");
    backup = folder.resolve("backup");
    try (TestServer server = TestServer.start(world)) {
      server.admin().run("@describe me as ünïcode");
    }
    Files.writeString(Files.createDirectory(world.resolve("root")).resolve("notes"), "then");
    succeeds("backup", "--world", world, backup);
  }

  private int firn(Object... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Main.run(words, writer, writer);
    output = text.toString();
    return code;
  }

  private String succeeds(Object... arguments) {
    assertThat(firn(arguments)).as(output).isZero();
    return output;
  }

  private String fails(Object... arguments) {
    assertThat(firn(arguments)).as(output).isOne();
    assertThat(output).hasLineCount(1);
    return output;
  }

  private String export(Path from) {
    return succeeds("export", "--world", from, "-");
  }

  @Test
  void aWorldIsReplacedOnlyByForceAndNeverWhileItRuns() throws IOException {
    try (TestServer server = TestServer.start(world)) {
      server.admin().run("@describe me as changed since");
      assertThat(fails("restore", "--force", "--world", world, backup)).contains("in use");
    }
    Files.move(world.resolve("root/notes"), world.resolve("root/renamed"));
    Files.writeString(world.resolve("firn.toml"), "# mine");
    assertThat(fails("restore", "--world", world, backup)).contains("--force");
    assertThat(export(world)).contains("changed since");

    succeeds("restore", "--force", "--world", world, backup);
    assertThat(export(world)).isEqualTo(export(backup)).contains("ünïcode");
    assertThat(world.resolve("root").toFile().list()).containsExactly("notes");
    assertThat(world.resolve("firn.toml")).hasContent("# mine");
  }

  @Test
  void aDamagedWorldIsMendedAndADamagedBackupIsRefused() throws IOException {
    Files.writeString(world.resolve(WorldFolder.STORE), "ruined");
    Files.writeString(world.resolve(WorldFolder.STORE + "-wal"), "ruined");
    assertThat(fails("restore", "--force", "--world", backup, world)).contains("is damaged");
    succeeds("restore", "--force", "--world", world, backup);
    assertThat(succeeds("check", "--world", world)).contains("is sound");
  }

  @Test
  void filesAreNotReplacedWithoutForceEither() throws IOException {
    Path other = folder.resolve("other");
    Files.writeString(Files.createDirectories(other.resolve("root")).resolve("notes"), "mine");
    assertThat(fails("restore", "--world", other, backup)).contains("root differs");
    assertThat(WorldFolder.exists(other)).isFalse();
  }

  @Test
  void aWrongUrlIsNotQuoted() throws IOException {
    for (String url :
        new String[] {"postgres://me:secret@db/game", "jdbc:postgresql://me:secret@db:1/game"}) {
      Files.writeString(world.resolve("firn.toml"), "[store]\nurl = '" + url + "'");
      assertThat(fails("check", "--world", world))
          .contains("firn.toml:2: store.url must look like")
          .doesNotContain("secret");
    }
  }

  @Test
  @Tag("clients")
  void aWorldMovesToPostgresAndBackUnchanged() throws IOException {
    String before = export(world);
    try (ScratchPostgres postgres = ScratchPostgres.create()) {
      String url = postgres.url("game") + "&password=" + ScratchPostgres.PASSWORD;
      Files.writeString(
          world.resolve("firn.toml"), "metrics.port = 0\n[store]\nurl = \"\"\"\n" + url + "\"\"\"");
      assertThat(fails("serve", "--world", world, "--port", 0)).contains("move it with");
      succeeds("restore", "--world", world, world);
      Files.delete(world.resolve(WorldFolder.STORE));
      assertThat(export(world)).isEqualTo(before);

      Path back = folder.resolve("back");
      succeeds("backup", "--world", world, back);
      assertThat(Files.readString(back.resolve("firn.toml")))
          .contains("metrics.port")
          .doesNotContain(ScratchPostgres.PASSWORD);
      serveThroughARestart(postgres);
      assertThat(export(world)).contains("after the restart");
      assertThat(export(back)).isEqualTo(before);
    }
  }

  private void serveThroughARestart(ScratchPostgres postgres) throws IOException {
    try (FirnProcess server = FirnProcess.serve(world);
        TestClient admin = server.admin()) {
      String metrics = server.awaitOutput(Pattern.compile("Metrics are at (.*)")).group(1);
      URI health = URI.create(metrics).resolve("/health");
      assertThat(statusOf(health)).isEqualTo(200);
      assertThat(fails("serve", "--world", world, "--port", 0)).contains("in use by process");
      postgres.stop();
      server.awaitOutput(Pattern.compile("Lost the database"));
      assertThat(statusOf(health)).isEqualTo(503);
      admin.send("@describe me as after the restart");
      postgres.start();
      admin.expect("Description set.");
      assertThat(server.stop()).isZero();
      assertThat(server.output()).doesNotContain(ScratchPostgres.PASSWORD);
    }
  }

  private static int statusOf(URI page) throws IOException {
    return ((HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY)).getResponseCode();
  }
}
