package dev.firn.server.net.handover;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.firn.server.address.AddressRange;
import dev.firn.server.settings.NetworkLimits;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts connections and failed logins, and decides who may come in. Any thread may ask. */
public final class ConnectionLimiter {
  public static final String FULL = "The server is full. Please try again later.";
  public static final String CROWDED = "There are too many connections from your address.";
  public static final String LOCKED_OUT = "Too many failed logins. Please try again later.";

  private static final Logger LOG = LoggerFactory.getLogger(ConnectionLimiter.class);

  /** Telling a client why it is refused takes a socket too; past this many they are just closed. */
  private static final int MOST_REFUSALS = 128;

  /** Files that connections must leave for the store, the logs, the world's files and refusals. */
  private static final int SPARE_FILES = 512;

  /** Asking the system for its limit slows the start, so it waits until it could matter. */
  private static final int FEW_CONNECTIONS = 256;

  private static final int MOST_SUSPECTS = 65_536;

  private record Failures(int count, long last) {}

  private final NetworkLimits limits;
  private final LongSupplier nanoClock;
  private final Map<Object, Integer> connectionsFrom = new HashMap<>();
  private final Map<Object, Failures> failuresFrom = new LinkedHashMap<>();
  private int connections;
  private int refusals;
  private long filesAllow = -1;

  public ConnectionLimiter(NetworkLimits limits, LongSupplier nanoClock) {
    this.limits = limits;
    this.nanoClock = nanoClock;
  }

  /** Counts a connection and answers null, or answers why not. Null stands for an outbound one. */
  public synchronized @Nullable String enter(@Nullable InetAddress address) {
    if (isFull()) {
      return FULL;
    }
    if (address != null && isCounted(address)) {
      if (isLockedOut(address)) {
        return LOCKED_OUT;
      }
      if (connectionsFrom.getOrDefault(key(address), 0) >= limits.connectionsPerAddress()) {
        return CROWDED;
      }
      connectionsFrom.merge(key(address), 1, Integer::sum);
    }
    connections++;
    return null;
  }

  /** Undoes an {@link #enter} that answered null. */
  public synchronized void leave(@Nullable InetAddress address) {
    connections--;
    if (address != null) {
      connectionsFrom.computeIfPresent(key(address), (key, count) -> count > 1 ? count - 1 : null);
    }
  }

  /** Whether there is room to tell one more client why not; if so, {@link #endRefusal} is due. */
  public synchronized boolean beginRefusal() {
    if (refusals == MOST_REFUSALS) {
      return false;
    }
    refusals++;
    return true;
  }

  public synchronized void endRefusal() {
    refusals--;
  }

  /** A success forgives nothing, or one account of their own would let a guesser go on for ever. */
  public synchronized void loginFailed(InetAddress address) {
    if (!isCounted(address)) {
      return;
    }
    int count = recentFailures(address) + 1;
    failuresFrom.remove(key(address));
    failuresFrom.put(key(address), new Failures(count, nanoClock.getAsLong()));
    if (failuresFrom.size() > MOST_SUSPECTS) {
      failuresFrom.remove(failuresFrom.keySet().iterator().next());
    }
    if (count == limits.failedLoginsPerAddress()) {
      LOG.warn(
          "Shutting out {} for {} s after {} failed logins",
          AddressText.of(address),
          limits.lockout().toSeconds(),
          count);
    }
  }

  public synchronized boolean isLockedOut(InetAddress address) {
    return recentFailures(address) >= limits.failedLoginsPerAddress();
  }

  private int recentFailures(InetAddress address) {
    Failures failures = failuresFrom.get(key(address));
    return failures != null && nanoClock.getAsLong() - failures.last < limits.lockout().toNanos()
        ? failures.count
        : 0;
  }

  private boolean isCounted(InetAddress address) {
    return !AddressRange.anyContains(limits.exempt(), address);
  }

  /** One IPv6 customer has a whole /64. */
  private static Object key(InetAddress address) {
    byte[] bytes = address.getAddress();
    return bytes.length == Integer.BYTES ? address : ByteBuffer.wrap(bytes).getLong();
  }

  private boolean isFull() {
    return connections >= limits.connections()
        || (connections >= FEW_CONNECTIONS && connections >= filesAllow());
  }

  private long filesAllow() {
    if (filesAllow < 0) {
      filesAllow =
          ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
              ? Math.max(FEW_CONNECTIONS, unix.getMaxFileDescriptorCount() - SPARE_FILES)
              : Long.MAX_VALUE;
      if (filesAllow < limits.connections()) {
        LOG.info("The system's limit on open files allows {} connections", filesAllow);
      }
    }
    return filesAllow;
  }
}
