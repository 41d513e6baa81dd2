package dev.firn.server.push;

import dev.firn.lang.textdump.DumpException;
import dev.firn.lang.textdump.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Waits for files to be saved. It looks again and again, because the JDK's own watching takes
 * seconds on macOS, and sees nothing on network and container mounts.
 */
public final class FileWatch {
  private static final long LOOK_MILLIS = 80;

  /** An editor may empty a file, or move it away, just before it writes the new text. */
  private static final long SETTLE_MILLIS = 40;

  private final List<Path> paths;
  private Map<Path, List<Object>> seen;

  /** Changes count from now. */
  public FileWatch(List<Path> paths) {
    this.paths = paths;
    this.seen = look();
  }

  /** Returns once the files have changed since the last return, and are at rest again. */
  public void awaitChange() throws InterruptedException {
    Map<Path, List<Object>> now = look();
    while (now.equals(seen)) {
      Thread.sleep(LOOK_MILLIS);
      now = look();
    }
    do {
      seen = now;
      Thread.sleep(SETTLE_MILLIS);
      now = look();
    } while (!now.equals(seen));
  }

  private Map<Path, List<Object>> look() {
    Map<Path, List<Object>> states = new HashMap<>();
    for (Path path : paths) {
      try {
        for (Path file : SourceTree.everyFile(path)) {
          if (file.equals(path) || SourceTree.isSource(file) || SourceTree.isList(file)) {
            BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
            states.put(
                file, Arrays.asList(state.lastModifiedTime(), state.size(), state.fileKey()));
          }
        }
      } catch (DumpException | IOException e) {
        // That is a state too, and the push that follows says what is wrong.
        states.put(path, List.of());
      }
    }
    return states;
  }
}
