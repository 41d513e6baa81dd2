package dev.firn.server.net.socket.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files of the web client, which are all that a web listener serves. */
final class PageFiles {

  private static final Set<String> OWN =
      Set.of("/index.html", "/client.css", "/client.js", "/ansi.js");

  private PageFiles() {}

  /** The bytes of the file at a URL's path, or null if there is none. */
  static byte @Nullable [] read(String path) throws IOException {
    if (!OWN.contains(path)) {
      return null;
    }
    try (InputStream content = PageFiles.class.getResourceAsStream(path.substring(1))) {
      return Objects.requireNonNull(content).readAllBytes();
    }
  }

  static String typeOf(String path) {
    return "text/"
        + (path.endsWith(".js") ? "javascript" : path.substring(path.lastIndexOf('.') + 1));
  }
}
