package dev.firn.server.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@code /metrics} and {@code /health}, with threads of its own to answer under load. */
public final class PrometheusEndpoint implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PrometheusEndpoint.class);
  private static final int THREADS = 4;

  private final HttpServer http;
  private final Metrics metrics;
  private final Supplier<@Nullable String> trouble;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  private PrometheusEndpoint(HttpServer http, Metrics metrics, Supplier<@Nullable String> trouble) {
    this.http = http;
    this.metrics = metrics;
    this.trouble = trouble;
    http.createContext("/", this::answer);
    http.setExecutor(threads);
    http.start();
  }

  /**
   * Starts to listen; port 0 takes any that is free.
   *
   * @param trouble says why the server is not live, or gives null if it is
   */
  public static PrometheusEndpoint open(
      InetSocketAddress address, Metrics metrics, Supplier<@Nullable String> trouble) {
    try {
      HttpServer http = HttpServer.create(address, 0);
      LOG.info(
          "Metrics are at http://{}:{}/metrics",
          address.getAddress().getHostAddress(),
          http.getAddress().getPort());
      return new PrometheusEndpoint(http, metrics, trouble);
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException(
              "cannot serve metrics on port " + address.getPort() + ": " + e.getMessage(), e));
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (path.equals("/health")) {
        // By any method: load balancers ask with GET, HEAD or OPTIONS.
        String why = trouble.get();
        int status = why == null ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE;
        String line = Objects.requireNonNullElse(why, "live") + "\n";
        send(exchange, status, "text/plain; charset=utf-8", line.getBytes(UTF_8));
      } else if (!path.equals("/metrics")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, -1);
      } else {
        byte[] page = metrics.exposition().toBytes();
        send(exchange, HttpURLConnection.HTTP_OK, Exposition.CONTENT_TYPE, page);
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    boolean hasBody = !exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, hasBody ? body.length : -1);
    if (hasBody) {
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}
