package dev.firn.server.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A program in a terminal of 100 by 40, which is a tmux server of its own. */
final class Terminal implements Screen {
  private final Path home;

  /** The program has {@code home} as its home, and so none of the user's settings. */
  Terminal(Path home, String command) {
    this.home = home;
    // The shell outlives the program, so that its last words can be read.
    tmux("new-session", "-d", "-x", "100", "-y", "40", command + "; echo '[ended]'; read line");
  }

  @Override
  public Terminal type(String line) {
    List<String> keys = new ArrayList<>(List.of("send-keys", "-H"));
    for (byte b : (line + "\r").getBytes(UTF_8)) {
      keys.add(HexFormat.of().toHexDigits(b));
    }
    tmux(keys.toArray(String[]::new));
    return this;
  }

  @Override
  public String text() {
    return tmux("capture-pane", "-p", "-J", "-S", "-");
  }

  /** As {@link #text}, with colours as escape sequences. */
  String colouredText() {
    return tmux("capture-pane", "-p", "-e", "-S", "-");
  }

  void resize(int columns) {
    tmux("resize-window", "-x", Integer.toString(columns));
  }

  @Override
  public void close() {
    tmux("kill-session");
  }

  private String tmux(String... arguments) {
    List<String> command = new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S", "tmux"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder.environment().put("HOME", home.toString());
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().merge("PATH", ":/usr/games", String::concat);
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(command + " failed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
