package dev.firn.server.net.socket.web;

import dev.firn.server.address.Addresses;
import dev.firn.server.address.WebOrigin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which pages may open the WebSocket. A browser lets any site try, from inside the player's own
 * network, and only says which site it is.
 *
 * @param listed sites that the settings allow
 * @param hostName the server's own name
 * @param loopback whether the listener is meant for this machine alone
 */
public record Origins(List<WebOrigin> listed, String hostName, boolean loopback) {

  /**
   * Judges a request by its Origin and Host headers. Programs other than browsers send no Origin.
   */
  boolean allow(@Nullable String originHeader, @Nullable String hostHeader) {
    if (originHeader == null) {
      return true;
    }
    WebOrigin origin = WebOrigin.parse(originHeader);
    if (origin == null) {
      return false;
    }
    boolean ownPage = origin.equals(WebOrigin.parse(origin.scheme() + "://" + hostHeader));
    return listed.contains(origin) || (ownPage && (!loopback || isOwnName(origin.host())));
  }

  /** A site can point a name of its own at loopback, and so pass for the server's own page. */
  private boolean isOwnName(String host) {
    return host.equals("localhost")
        || host.equalsIgnoreCase(hostName)
        || Addresses.parse(host) != null;
  }
}
