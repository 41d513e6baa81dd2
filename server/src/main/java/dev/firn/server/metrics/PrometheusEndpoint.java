package dev.firn.server.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@code /metrics} on loopback, with threads of its own so that it answers under load. */
public final class PrometheusEndpoint implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PrometheusEndpoint.class);
  private static final int THREADS = 4;

  private final HttpServer http;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  private PrometheusEndpoint(HttpServer http, Metrics metrics) {
    this.http = http;
    http.createContext("/", exchange -> answer(exchange, metrics));
    http.setExecutor(threads);
    http.start();
  }

  /** Starts to listen; port 0 takes any that is free. */
  public static PrometheusEndpoint open(int port, Metrics metrics) {
    try {
      InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
      HttpServer http = HttpServer.create(address, 0);
      LOG.info(
          "Metrics are at http://{}:{}/metrics",
          address.getAddress().getHostAddress(),
          http.getAddress().getPort());
      return new PrometheusEndpoint(http, metrics);
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot serve metrics on port " + port + ": " + e.getMessage(), e));
    }
  }

  private static void answer(HttpExchange exchange, Metrics metrics) throws IOException {
    try (exchange) {
      if (!exchange.getRequestURI().getPath().equals("/metrics")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, -1);
      } else {
        byte[] page = metrics.exposition().toBytes();
        exchange.getResponseHeaders().set("Content-Type", Exposition.CONTENT_TYPE);
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, page.length);
        exchange.getResponseBody().write(page);
      }
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
  }
}
