package dev.firn.server.address;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The scheme, host and port by which a browser names a site. {@code java.net.URI} will not do: it
 * refuses host names that browsers take, such as those with an underscore.
 *
 * @param host in lower case, and in brackets if it is an IPv6 address
 */
public record WebOrigin(String scheme, String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("(https?)://([a-z0-9_.~-]+|\\[[0-9a-f:.]+])(?::([0-9]{1,5}))?/?");

  /** Null if {@code text} is not an origin. */
  public static @Nullable WebOrigin parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return null;
    }
    int usual = parts.group(1).equals("https") ? 443 : 80;
    int port =
        parts.group(3) == null ? usual : Addresses.number(parts.group(3), Addresses.MAX_PORT);
    return port < 0 ? null : new WebOrigin(parts.group(1), parts.group(2), port);
  }
}
