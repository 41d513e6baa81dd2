package dev.firn.builtins.system;

/** The engine service through which ColdC reaches whatever runs it: a server or a script runner. */
public interface Driver {
  /** Writes one line to the world's log. */
  void log(String line);

  /** Calls {@code $sys.heartbeat()} every so many seconds from now on; never, if zero. */
  void setHeartbeat(long seconds);

  /** Starts a backup that holds the running slice's changes; false if one is under way. */
  boolean backup();

  /** Stops the world once the running slice is over. */
  void shutdown();
}
