package dev.firn.server.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.StoreException;
import dev.firn.server.metrics.PrometheusEndpoint;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  @TempDir private Path folder;

  private String storedValueOfKept() {
    try (Server offline = Server.openOffline(folder, Settings.defaults())) {
      return SmallWorld.eval(offline, "kept");
    }
  }

  @Test
  void startupGetsTheArgumentsInTheSettings() {
    try (SmallWorld world = new SmallWorld(folder, "startup_arguments = [\"-init\"]")) {
      assertThat(world.eval("calls")).isEqualTo("[[\"-init\"]]");
    }
  }

  @Test
  void aFailedStartupLetsGoOfTheWorld() {
    assertThatThrownBy(() -> new SmallWorld(folder, "startup_arguments = [\"-fail\"]"))
        .hasMessageContaining("$sys.startup() failed with ~broken: As asked.");
    assertThat(storedValueOfKept()).isEqualTo("0");
  }

  @Test
  void theHeartBeatsEvenWhileTasksKeepTheWorldBusy() {
    try (SmallWorld world = new SmallWorld(folder, "")) {
      world.eval(".spin(); set_heartbeat(1);");
      world.await("listlen(calls) > 2");
      assertThat(world.eval("calls[3]")).isEqualTo("'heartbeat");
    }
  }

  @Test
  void shutdownStoresTheRestOfItsSlice() {
    try (SmallWorld world = new SmallWorld(folder, "")) {
      assertThat(world.eval(".spin(); shutdown(); return kept = 'last;")).isEqualTo("'last");
      world.server.awaitShutdown();
    }
    assertThat(storedValueOfKept()).isEqualTo("'last");
  }

  @Test
  void theWorldHearsOfAnInterruptBeforeItStops() {
    try (SmallWorld world = new SmallWorld(folder, "")) {
      world.server.interrupt();
      world.server.awaitShutdown();
    }
    assertThat(storedValueOfKept()).isEqualTo("'INT");
  }

  @Test
  void theOperatorCanCancelEveryTask() {
    try (SmallWorld world = new SmallWorld(folder, "")) {
      world.eval(".spin(); .spin();");
      world.server.cancelAllTasks();
      assertThat(world.eval("tasks()")).isEqualTo("[]");
    }
  }

  @Test
  void twoWorldsRunSideBySideButOneWorldOnlyOnce() {
    try (SmallWorld first = new SmallWorld(folder.resolve("a"), "");
        SmallWorld second = new SmallWorld(folder.resolve("b"), "")) {
      first.eval("kept = 1");
      assertThat(second.eval("kept")).isEqualTo("0");
      assertThatThrownBy(() -> new SmallWorld(folder.resolve("a"), ""))
          .isInstanceOf(StoreException.class);
      assertThat(first.eval("kept")).isEqualTo("1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      string_characters = 100 | pad("", 100) + "x"
      buffer_bytes = 100      | str_to_buf(pad("", 101))
      list_elements = 3       | [1, 2, 3] + [task_id()]
      dictionary_entries = 1  | dict_add(#[[1, 1]], 2, 2)
      value_bytes = 1000      | [pad("", 600), pad("", 600)]
      value_nesting = 3       | [[[[task_id()]]]]
      tasks = 2               | [.spin(), .spin(), .spin()]
      open_files = 0          | fopen("f", ">")
      running_programs = 0    | execute("p", [])
      slice_seconds = 0.05    | atomic(1); while (1) refresh();
      """)
  void eachLimitIsASetting(String setting, String code) {
    try (CapturedLog log = new CapturedLog(FailureLog.class);
        SmallWorld world = new SmallWorld(folder, "limits." + setting)) {
      assertThat(world.eval(code)).isEqualTo("~limit");
      assertThat(log.messages).anyMatch(message -> message.startsWith("Uncaught ~limit"));
    }
  }

  @Test
  void theLogQuotesNothingThatWasTypedAndCannotBeFlooded() {
    try (CapturedLog log = new CapturedLog(FailureLog.class);
        SmallWorld world = new SmallWorld(folder, "")) {
      for (int i = 0; i < 150; i++) {
        world.eval("#[[1, 2]][\"hunter2\"]");
      }
      assertThat(log.messages)
          .hasSizeLessThan(150)
          .noneMatch(message -> message.contains("hunter2"));
      assertThat(log.messages.get(0)).contains("~keynf", "$sys.eval(), line 1");
    }
  }

  @Test
  void otherTasksRunWhileAProgramDoes() throws IOException {
    Path program = Files.createDirectories(folder.resolve("dbbin")).resolve("wait");
    Files.writeString(
        program, "#!/bin/sh\nuntil [ -f \"$1\" ] || [ ! -d dbbin ]; do sleep 0.05; done\nexit 3\n");
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    try (SmallWorld world = new SmallWorld(folder, "")) {
      world.eval(
          "add_method([\"kept = execute(\\\"wait\\\", [\\\"root/a b;c\\\"]);\"], 'run); set_method_flags('run, ['forked]); .run();");
      world.eval("pause(); fopen(\"a b;c\", \">\");");
      world.await("kept == 3 * 256");
    }
  }

  @Test
  void statusAndPrometheusShowTheSameFigures() throws IOException {
    try (CapturedLog log = new CapturedLog(PrometheusEndpoint.class);
        SmallWorld world = new SmallWorld(folder, "metrics.port = 0\nlimits.slice_seconds = 0.2")) {
      world.eval("kept = .spin(); atomic(1); catch any { while (1) refresh(); }");
      assertThat(world.server.status())
          .anyMatch(line -> line.matches("Slow +\\$sys.eval: .*"))
          .anyMatch(line -> line.matches("Commits +[1-9].*"));
      URI page = URI.create(log.messages.get(0).replaceFirst(".* at ", ""));
      assertThat(page).hasHost("127.0.0.1");
      try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8).lines())
            .contains(
                "firn_connections 0.0",
                "firn_commands_total 0.0",
                "# TYPE firn_commit_seconds histogram")
            .anyMatch(
                line -> line.matches("firn_slow_slices_total\\{method=\"\\$sys.eval\"} [1-9]\\.0"))
            .anyMatch(line -> line.matches("firn_cache_hits_total [1-9]\\d*\\.0"))
            .allMatch(
                line ->
                    line.matches(
                        "# (HELP|TYPE) firn_\\w+ .+|firn_\\w+(\\{\\w+=\".+\"})? [\\d.E-]+"));
      }
    }
  }
}
