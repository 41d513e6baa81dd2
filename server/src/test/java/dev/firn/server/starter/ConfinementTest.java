package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Even an admin's code, running as {@code $sys}, stays in {@code root/} and {@code dbbin/}. */
class ConfinementTest {
  private static Path world;
  private static Path outside;
  private static TestServer server;
  private static TestClient admin;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    world = folder.resolve("world");
    server = TestServer.start(world);
    admin = server.admin();

    outside = Files.createDirectory(folder.resolve("outside"));
    Files.writeString(outside.resolve("diary"), "private\n");
    script(outside.resolve("tool"), "touch " + outside.resolve("ran"));
    Path root = Files.createDirectories(world.resolve("root"));
    Files.writeString(root.resolve("note"), "public\n");
    Files.createSymbolicLink(root.resolve("door"), outside);
    Files.createSymbolicLink(root.resolve("dangling"), outside.resolve("new"));
    Path dbbin = Files.createDirectories(world.resolve("dbbin"));
    script(dbbin.resolve("record"), "printf '%s\\n' \"$@\" > arguments");
    Files.createSymbolicLink(dbbin.resolve("link"), outside.resolve("tool"));
  }

  @AfterEach
  void nothingOutsideHasChanged() {
    assertThat(outside.toFile().list()).containsExactlyInAnyOrder("diary", "tool");
    assertThat(outside.resolve("diary")).hasContent("private");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static void script(Path file, String command) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + command + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private static String asSys(String expression) {
    admin.run("@program $sys.attempt", "return (> " + expression + " <);", ".");
    return admin.eval("$sys.attempt()");
  }

  @Test
  void filesInsideAreWithinReach() {
    assertThat(asSys("[fopen(\"note\"), fread(), fclose()][2]")).isEqualTo("\"public\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fopen(\"../../outside/diary\")",
        "fopen(\"door/diary\")",
        "fopen(\"door/new\", \">\")",
        "fopen(\"dangling\", \">\")",
        "files(\"..\")",
        "files(\"door\")",
        "fstat(\"door/diary\")",
        "fremove(\"door/diary\")",
        "fmkdir(\"door/new\")",
        "frename(\"note\", \"door/new\")",
        "frename(\"door/diary\", \"mine\")",
        "cwritef(\"door/diary\")",
        "execute(\"../../outside/tool\", [])",
        "execute(\"link\", [])",
      })
  void leadsOutside(String expression) {
    assertThat(asSys(expression)).startsWith("~perm").contains("does not stay inside");
  }

  @Test
  void anAbsolutePathBeginsAtTheWorldsFolder() {
    assertThat(asSys("fopen(\"" + outside.resolve("diary") + "\")")).startsWith("~file");
    assertThat(asSys("execute(\"" + outside.resolve("tool") + "\", [])")).isNotEqualTo("0");
  }

  @Test
  void aProgramsArgumentsMeetNoShell() {
    String argument = "a b; $(touch ../outside/ran) *";
    assertThat(asSys("execute(\"record\", [\"" + argument + "\"])")).isEqualTo("0");
    assertThat(world.resolve("arguments")).hasContent(argument);
  }
}
