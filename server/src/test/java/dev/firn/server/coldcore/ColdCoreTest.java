package dev.firn.server.coldcore;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.server.fixture.FirnProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs unedited ColdCore on Firn and on Genesis. ColdCore binds every address and dials out, so
 * each program runs in a network namespace that has only loopback.
 */
class ColdCoreTest {
  private static final List<String> ISOLATED =
      List.of(
          "unshare",
          "--map-root-user",
          "--net",
          "sh",
          "-c",
          "ip link set lo up && exec \"$@\"",
          "sh");

  /** The lines in which ColdCore shows the time. */
  private static final Pattern CLOCK = Pattern.compile("(It is currently|When:) .*");

  /**
   * A line of a traceback as ColdCore logs it, or a complaint of Firn's own, but not of the signals
   * that a background job ignores.
   */
  private static final Pattern TROUBLE =
      Pattern.compile("~\\w+: |Thrown by |WARN(?! +Signals)|ERROR|Exception");

  @TempDir Path folder;
  private Path coldCore;
  private Path genesis;

  @BeforeEach
  void findPeers() {
    coldCore = peer("FIRN_COLDCORE", "a checkout of ColdCore");
    genesis = peer("FIRN_GENESIS", "a checkout of Genesis, built in build/").resolve("build");
  }

  private static Path peer(String setting, String what) {
    String path = System.getenv(setting);
    assumeTrue(path != null, "Set " + setting + " to " + what + ".");
    return Path.of(path).toAbsolutePath();
  }

  @Test
  void playersSeeWhatTheySeeOnGenesisAndKeepItAcrossCrashOrMove() throws Exception {
    assertThat(firn("import", coldCore.toString()))
        .contains("The dialect is genesis", "Imported 804 objects")
        .doesNotContain("warning");
    coldcc("-t", joinedSource());
    for (String needed : List.of("logs", "root", "dbbin")) {
      Files.createDirectory(folder.resolve(needed));
    }
    List<String> serve = serve("world");
    List<String> driver = new ArrayList<>(List.of(genesis.resolve("genesis").toString()));
    driver.addAll(List.of(". -f -n localhost -ld stdout -lg stdout".split(" ")));

    String onGenesis = play("first-day", "genesis.log", driver);
    assertThat(play("first-day", "firn.log", serve)).isEqualTo(onGenesis);
    assertThat(troubleIn("firn.log")).hasSameSizeAs(troubleIn("genesis.log"));

    play("after-crash", "restart.log", serve);
    assertThat(troubleIn("restart.log")).isEmpty();

    coldcc("-d", "-#", "-b", "binary.bak", "-t", "played.cdc");
    assertThat(firn("import", "played.cdc", "--world", "moved")).doesNotContain("warning");
    play("moved", "moved.log", serve("moved"));
    assertThat(troubleIn("moved.log")).isEmpty();
  }

  @Test
  void exportIsStableAndColdccCompilesItToTheSameObjects() throws Exception {
    firn("import", coldCore.toString());
    firn("export", "first.cdc");
    firn("import", "first.cdc", "--world", "copy");
    firn("export", "second.cdc", "--world", "copy");

    assertThat(folder.resolve("second.cdc")).hasSameBinaryContentAs(folder.resolve("first.cdc"));
    List<String> exported = throughColdcc("first.cdc");
    List<String> original = throughColdcc(joinedSource());
    // Each driver adds the natives that a dump leaves out in an order of its own.
    Predicate<String> ordered = line -> !line.endsWith("(): native;");
    assertIterableEquals(
        original.stream().filter(ordered).toList(), exported.stream().filter(ordered).toList());
    assertIterableEquals(original.stream().sorted().toList(), exported.stream().sorted().toList());
  }

  /** ColdCore as the one file that coldcc needs. */
  private String joinedSource() throws IOException {
    Path source = coldCore.resolve("src");
    try (OutputStream out = Files.newOutputStream(folder.resolve("joined.cdc"))) {
      for (String list : List.of("+CORE", "+INDEX")) {
        for (String name : Files.readAllLines(source.resolve(list))) {
          Files.copy(source.resolve(name + ".cdc"), out);
        }
      }
    }
    return "joined.cdc";
  }

  /** Compiles a dump and decompiles it with object numbers. Firn drops a comment's last spaces. */
  private List<String> throughColdcc(String dump) throws Exception {
    coldcc("-b", dump + ".binary", "-t", dump);
    coldcc("-b", dump + ".binary", "-d", "-#", "-t", dump + ".decompiled");
    return Files.readAllLines(folder.resolve(dump + ".decompiled"), ISO_8859_1).stream()
        .map(String::stripTrailing)
        .toList();
  }

  /** The limit on a slice is by the clock, which a busy machine can run out. */
  private List<String> serve(String world) throws IOException {
    Files.writeString(folder.resolve(world).resolve("firn.toml"), "limits.slice_seconds = 120\n");
    return FirnProcess.command("serve", "--world", world);
  }

  private String play(String session, String log, List<String> driver) throws Exception {
    Path script = Path.of(getClass().getResource(session + ".session").toURI());
    List<String> command = new ArrayList<>(FirnProcess.command(script.toString(), log));
    command.set(command.indexOf("dev.firn.server.cli.Main"), Play.class.getName());
    command.addAll(driver);
    return CLOCK.matcher(run(command)).replaceAll("TIME");
  }

  private List<String> troubleIn(String log) throws IOException {
    return Files.readAllLines(folder.resolve(log), ISO_8859_1).stream()
        .filter(TROUBLE.asPredicate())
        .toList();
  }

  private String firn(String... arguments) throws Exception {
    return run(FirnProcess.command(arguments));
  }

  private void coldcc(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(genesis.resolve("coldcc").toString(), "-o"));
    command.addAll(List.of(arguments));
    assertThat(run(command)).doesNotContain("WARNING", "ERROR");
  }

  private String run(List<String> command) throws IOException, InterruptedException {
    List<String> isolated = new ArrayList<>(ISOLATED);
    isolated.addAll(command);
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(isolated)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    int code = process.waitFor();
    String text = Files.readString(output, ISO_8859_1);
    assertThat(code).as(text).isZero();
    return text;
  }
}
