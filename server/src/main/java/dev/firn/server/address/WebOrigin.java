package dev.firn.server.address;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The scheme, host and port by which a browser names a site. */
public final class WebOrigin {
  private WebOrigin() {}

  /** The origin as a browser would send it, or null if {@code text} is not one. */
  public static @Nullable String normalize(String text) {
    try {
      URI uri = new URI(text.toLowerCase(Locale.ROOT));
      boolean secure = "https".equals(uri.getScheme());
      if (!(secure || "http".equals(uri.getScheme()))
          || uri.getHost() == null
          || uri.getRawUserInfo() != null
          || uri.getRawPath().length() > 1) {
        return null;
      }
      boolean usualPort = uri.getPort() < 0 || uri.getPort() == (secure ? 443 : 80);
      return uri.getScheme() + "://" + uri.getHost() + (usualPort ? "" : ":" + uri.getPort());
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
