package dev.firn.builtins.file;

import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.Set;

/** The second argument of {@code fopen()}. */
record OpenMode(
    boolean readable, boolean writable, boolean create, boolean append, boolean binary) {
  /** Reads {@code [+][<|>|>>][-]} and, as Genesis does, ignores whatever follows. */
  static OpenMode parse(String mode) {
    boolean both = mode.startsWith("+");
    String rest = both ? mode.substring(1) : mode;
    boolean append = rest.startsWith(">>");
    boolean create = rest.startsWith(">");
    int arrows = append ? 2 : create || rest.startsWith("<") ? 1 : 0;
    return new OpenMode(
        both || !create, both || create, create, append, rest.startsWith("-", arrows));
  }

  Set<StandardOpenOption> options() {
    Set<StandardOpenOption> options = EnumSet.noneOf(StandardOpenOption.class);
    if (readable) {
      options.add(StandardOpenOption.READ);
    }
    if (writable) {
      options.add(StandardOpenOption.WRITE);
    }
    if (create) {
      options.add(StandardOpenOption.CREATE);
    }
    if (create && !append) {
      options.add(StandardOpenOption.TRUNCATE_EXISTING);
    }
    return options;
  }
}
