package dev.firn.builtins.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The figures of C's {@code getrusage()}, which Java lacks, from where Linux publishes them. */
final class ResourceUsage {
  private static final int FIGURES = 18;
  private static final int TICKS_PER_SECOND = 100;
  private static final int MICROSECONDS_PER_TICK = 10_000;
  private static final int BLOCK_BYTES = 512;

  private ResourceUsage() {}

  /** In the order of {@code $sys.status()}; all -1 on a system without {@code /proc}. */
  static long[] read() {
    long[] figures = new long[FIGURES];
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"));
      // The fields are numbered from 1, and the second, a name in brackets, may hold spaces.
      String[] fields = ("- - -" + stat.substring(stat.lastIndexOf(')') + 1)).split(" ", -1);
      long user = Long.parseLong(fields[14]);
      long system = Long.parseLong(fields[15]);
      figures[0] = user / TICKS_PER_SECOND;
      figures[1] = user % TICKS_PER_SECOND * MICROSECONDS_PER_TICK;
      figures[2] = system / TICKS_PER_SECOND;
      figures[3] = system % TICKS_PER_SECOND * MICROSECONDS_PER_TICK;
      figures[8] = Long.parseLong(fields[10]);
      figures[9] = Long.parseLong(fields[12]);
      List<String> status = linesIfAny("/proc/thread-self/status");
      figures[4] = labelled(status, "VmHWM:");
      figures[16] = labelled(status, "voluntary_ctxt_switches:");
      figures[17] = labelled(status, "nonvoluntary_ctxt_switches:");
      List<String> io = linesIfAny("/proc/self/io");
      figures[11] = labelled(io, "read_bytes:") / BLOCK_BYTES;
      figures[12] = labelled(io, "write_bytes:") / BLOCK_BYTES;
    } catch (IOException e) {
      Arrays.fill(figures, -1);
    }
    return figures;
  }

  private static List<String> linesIfAny(String file) throws IOException {
    Path path = Path.of(file);
    return Files.isReadable(path) ? Files.readAllLines(path) : List.of();
  }

  private static long labelled(List<String> lines, String label) {
    return lines.stream()
        .filter(line -> line.startsWith(label))
        .mapToLong(line -> Long.parseLong(line.substring(label.length()).replace("kB", "").strip()))
        .findFirst()
        .orElse(0);
  }
}
