package dev.firn.server.net.socket.telnet;

import dev.firn.server.net.handover.ClientInfo;
import java.util.List;
import java.util.Locale;

/**
 * A client's answers to TTYPE. By the MUD Terminal Type Standard the first names the client, the
 * second its terminal and the third is {@code MTTS BITS}; a plain terminal repeats its one name.
 */
final class TerminalTypes {
  private static final int MOST_ANSWERS = 3;
  private static final int LONGEST_NAME = 64;
  private static final int ANSI = 1;
  private static final int COLORS_256 = 8;
  private static final int SCREEN_READER = 64;
  private static final int TRUE_COLOR = 256;
  private static final List<String> COLOR_NAMES =
      List.of(
          "ansi",
          "color",
          "xterm",
          "rxvt",
          "screen",
          "tmux",
          "linux",
          "putty",
          "alacritty",
          "foot",
          "mud",
          "mush",
          "tintin",
          "tinyfugue",
          "potato",
          "beip");

  private int answers;
  private String client = "";
  private String terminal = "";
  private int bits = -1;

  /** Takes one answer, and tells whether to ask for another. */
  boolean add(String answer) {
    if (answers == MOST_ANSWERS) {
      return false;
    }
    String name = answer.substring(0, Math.min(answer.length(), LONGEST_NAME));
    answers = name.equals(terminal) ? MOST_ANSWERS : answers + 1;
    if (name.startsWith("MTTS ")) {
      bits = parseBits(name.substring("MTTS ".length()));
      answers = MOST_ANSWERS;
    } else if (answers < MOST_ANSWERS) {
      client = answers == 1 ? name : client;
      terminal = name;
    }
    return answers < MOST_ANSWERS;
  }

  private static int parseBits(String digits) {
    try {
      return Integer.parseInt(digits.strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  String client() {
    return client;
  }

  String terminal() {
    return terminal;
  }

  boolean isScreenReader() {
    return has(SCREEN_READER);
  }

  int colors() {
    // The bits are the client's own word; the names are only a hint.
    String hint = bits >= 0 ? "" : (client + " " + terminal).toLowerCase(Locale.ROOT);
    if (has(TRUE_COLOR) || hint.contains("truecolor") || hint.contains("-direct")) {
      return ClientInfo.TRUE_COLOR;
    }
    if (has(COLORS_256) || hint.contains("256color")) {
      return 256;
    }
    return has(ANSI) || COLOR_NAMES.stream().anyMatch(hint::contains) ? 16 : 0;
  }

  private boolean has(int bit) {
    return bits >= 0 && (bits & bit) != 0;
  }
}
