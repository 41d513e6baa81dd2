package dev.firn.server.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import dev.firn.server.settings.Settings;
import dev.firn.server.toml.Section;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prometheus's own checker reads the endpoint. */
@Tag("clients")
class PromtoolTest {
  @Test
  void findsNothingWrongAndTheReleasedNamesAreThere(@TempDir Path folder) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Settings settings =
        Settings.read(
            Section.parse(
                Path.of("firn.toml"), "metrics.port = " + port + "\nlimits.slice_seconds = 0.2"));
    Path page = folder.resolve("page");
    try (TestServer server = TestServer.start(folder.resolve("world"), settings)) {
      TestClient admin = server.admin();
      admin.send(
          ";var s, i; s = pad(\"\", 4000000, \"a\"); for i in [1 .. 2000] match_regexp(\"(a|b)*[cd]\", s);");
      admin.send(";6 * 7").expect("=> 42");
      URI endpoint = URI.create("http://127.0.0.1:" + port + "/metrics");
      try (InputStream in = endpoint.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        Files.copy(in, page);
      }
    }
    Process promtool =
        new ProcessBuilder("promtool", "check", "metrics")
            .redirectInput(page.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(promtool.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(promtool.waitFor()).isZero();
    assertThat(Files.readAllLines(page).stream().map(line -> line.split("[ {]", 2)[0]))
        .contains(
            "firn_uptime_seconds",
            "firn_connections",
            "firn_commands_total",
            "firn_tasks",
            "firn_commit_seconds_bucket",
            "firn_commit_seconds_sum",
            "firn_commit_seconds_count",
            "firn_cache_hits_total",
            "firn_cache_misses_total",
            "firn_cache_objects",
            "firn_cache_bytes",
            "firn_heap_bytes",
            "firn_slow_slices_total",
            "firn_slow_slice_seconds_total");
  }
}
