package dev.firn.server.clients;

import dev.firn.server.fixture.TestServer;
import dev.firn.server.settings.Settings;
import dev.firn.server.toml.Section;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

/** The starter world, with a web listener that has the same port again after a restart. */
record WebServer(TestServer server, String url) {
  static WebServer start(Path folder) throws IOException {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    String toml = "[[listener]]\nprotocol = 'web'\naddress = '" + address + "'";
    Settings settings = Settings.read(Section.parse(Path.of("firn.toml"), toml));
    return new WebServer(
        TestServer.start(folder.resolve("world"), settings), "http://" + address + "/");
  }
}
