package dev.firn.server.net.socket.telnet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The messages of the CHARSET option, RFC 2066. */
final class Charsets {
  static final int REQUEST = 1;
  static final int ACCEPTED = 2;
  static final int REJECTED = 3;
  static final int TABLE = 4;
  static final int TABLE_REJECTED = 5;

  /** Best first. All keep ASCII as it is, which the making of lines counts on. */
  private static final List<String> OFFERED =
      List.of("UTF-8", "ISO-8859-1", "ISO-8859-15", "WINDOWS-1252", "KOI8-R", "CP437", "US-ASCII");

  private static final String TABLES = "[TTABLE]";

  private Charsets() {}

  static byte[] offer() {
    return message(REQUEST, ";" + String.join(";", OFFERED));
  }

  static byte[] message(int kind, String text) {
    return ((char) kind + text).getBytes(ISO_8859_1);
  }

  /** The best name in a client's request, spelled as the client did; null if none will do. */
  static @Nullable String choose(String request) {
    // A request may begin with a mark and a version byte. Then comes the separator of its choice.
    int start = request.startsWith(TABLES) ? TABLES.length() + 1 : 0;
    if (request.length() <= start) {
      return null;
    }
    var names = new StringTokenizer(request.substring(start), request.substring(start, start + 1));
    String[] byRank = new String[OFFERED.size()];
    while (names.hasMoreTokens()) {
      String name = names.nextToken();
      int rank = rank(name);
      if (rank >= 0) {
        byRank[rank] = name;
      }
    }
    return Arrays.stream(byRank).filter(name -> name != null).findFirst().orElse(null);
  }

  /** The charset of that name, or null if it is not on offer. */
  static @Nullable Charset named(String name) {
    int rank = rank(name);
    return rank < 0 ? null : Charset.forName(OFFERED.get(rank));
  }

  private static int rank(String name) {
    String upper = name.strip().toUpperCase(Locale.ROOT);
    return OFFERED.indexOf(
        switch (upper) {
          case "UTF8" -> "UTF-8";
          case "LATIN1", "LATIN-1", "ISO_8859-1" -> "ISO-8859-1";
          case "CP1252" -> "WINDOWS-1252";
          case "IBM437" -> "CP437";
          case "ASCII" -> "US-ASCII";
          default -> upper;
        });
  }
}
