package dev.firn.server.net.socket.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of the web client, which are all that a web listener serves. */
final class PageFiles {
  private static final Pattern OWN = Pattern.compile("/[a-z-]+\\.(html|css|js)");
  private static final Pattern CODEMIRROR =
      Pattern.compile("/codemirror/(lib|addon/[a-z]+)/[a-z]+\\.(css|js)");
  private static final String WEBJAR = "/META-INF/resources/webjars/codemirror/5.65.19";

  private PageFiles() {}

  /** The bytes of the file at a URL's path, or null if there is none. */
  static byte @Nullable [] read(String path) throws IOException {
    String resource;
    if (OWN.matcher(path).matches()) {
      resource = path.substring(1);
    } else if (CODEMIRROR.matcher(path).matches()) {
      resource = WEBJAR + path.substring("/codemirror".length());
    } else {
      return null;
    }
    try (InputStream content = PageFiles.class.getResourceAsStream(resource)) {
      return content == null ? null : content.readAllBytes();
    }
  }

  static String typeOf(String path) {
    return "text/"
        + (path.endsWith(".js") ? "javascript" : path.substring(path.lastIndexOf('.') + 1));
  }
}
