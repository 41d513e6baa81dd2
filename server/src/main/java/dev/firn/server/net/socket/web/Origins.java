package dev.firn.server.net.socket.web;

import dev.firn.server.address.WebOrigin;
import io.netty.util.NetUtil;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which pages may open the WebSocket. A browser lets any site try, from inside the player's own
 * network, and only says which site it is.
 *
 * @param listed sites that the settings allow, as {@link WebOrigin#normalize} gives them
 * @param hostName the server's own name
 * @param loopback whether the listener is meant for this machine alone
 */
public record Origins(List<String> listed, String hostName, boolean loopback) {

  /**
   * Judges a request by its Origin and Host headers. Programs other than browsers send no Origin.
   */
  boolean allow(@Nullable String originHeader, @Nullable String hostHeader) {
    if (originHeader == null) {
      return true;
    }
    String origin = WebOrigin.normalize(originHeader);
    if (origin == null) {
      return false;
    }
    URI site = URI.create(origin);
    boolean ownPage = origin.equals(WebOrigin.normalize(site.getScheme() + "://" + hostHeader));
    return listed.contains(origin) || (ownPage && (!loopback || isOwnName(site.getHost())));
  }

  /** A site can point a name of its own at loopback, and so pass for the server's own page. */
  private boolean isOwnName(String host) {
    return host.equals("localhost")
        || host.equalsIgnoreCase(hostName)
        || NetUtil.createByteArrayFromIpAddressString(host) != null;
  }
}
