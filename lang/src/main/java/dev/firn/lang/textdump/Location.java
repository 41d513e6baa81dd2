package dev.firn.lang.textdump;

/** A line of a dump's file, counted from 1; line 0 stands for the file as a whole. */
public record Location(String file, int line) {
  /** Reads what {@link #toString} gives for a line. */
  public static Location parse(String text) {
    int colon = text.lastIndexOf(':');
    return new Location(text.substring(0, colon), Integer.parseInt(text.substring(colon + 1)));
  }

  /** The place so many lines further down. */
  public Location plus(int lines) {
    return new Location(file, line + lines);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
