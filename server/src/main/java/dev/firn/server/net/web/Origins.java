package dev.firn.server.net.web;

import io.netty.util.NetUtil;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Which pages may open the WebSocket. A browser lets any site try, from inside the player's own
 * network, and only says which site it is.
 *
 * @param listed sites that the settings allow, as {@link #normalize} gives them
 * @param hostName the server's own name
 * @param loopback whether the listener is meant for this machine alone
 */
public record Origins(List<String> listed, String hostName, boolean loopback) {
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

  /**
   * Judges a request by its Origin and Host headers. Programs other than browsers send no Origin.
   */
  boolean allow(@Nullable String originHeader, @Nullable String hostHeader) {
    if (originHeader == null) {
      return true;
    }
    String origin = normalize(originHeader);
    if (origin == null) {
      return false;
    }
    URI site = URI.create(origin);
    boolean ownPage = origin.equals(normalize(site.getScheme() + "://" + hostHeader));
    return listed.contains(origin) || (ownPage && (!loopback || isOwnName(site.getHost())));
  }

  /** A site can point a name of its own at loopback, and so pass for the server's own page. */
  private boolean isOwnName(String host) {
    return host.equals("localhost")
        || host.equalsIgnoreCase(hostName)
        || NetUtil.createByteArrayFromIpAddressString(host) != null;
  }
}
