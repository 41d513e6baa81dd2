package dev.firn.bench.regexp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.bench.regexp.Workload.Job;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** Runs a job in {@code tclsh}, which times itself. Only the untimed round adds up the answers. */
final class Tcl {
  private static final String SCRIPT =
      """
      proc decode {list} {lmap item $list {encoding convertfrom utf-8 [binary decode base64 $item]}}
      set patterns [decode {PATTERNS}]
      set texts [decode {TEXTS}]
      proc round {patterns texts} {
        foreach text $texts {foreach pattern $patterns {regexp OPTIONS -- $pattern $text}}
      }
      set sum 0
      set line 0
      foreach text $texts {
        incr line
        foreach pattern $patterns {
          foreach span [regexp OPTIONS -- $pattern $text] {
            lassign $span first last
            incr sum [expr {$last eq "" ? $first * $line : $first + $last + ($first >= 0)}]
          }
        }
      }
      set count [expr {int(300000 / [lindex [time {round $patterns $texts}] 0]) + 1}]
      set times [lmap i {1 2 3 4 5} {lindex [time {round $patterns $texts} $count] 0}]
      puts "$sum [lindex [lsort -real $times] 2]"
      """;

  private Tcl() {}

  record Outcome(long checksum, double microseconds) {}

  static Outcome run(String tclsh, Job job) throws IOException {
    String options =
        switch (job.question()) {
          case WHETHER -> "";
          case FIRST_MATCH -> "-inline -indices";
          case EVERY_MATCH -> "-all -inline -indices";
        };
    Process process =
        new ProcessBuilder(tclsh).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (Writer in = process.outputWriter(UTF_8)) {
      in.write(
          SCRIPT
              .replace("OPTIONS", options + (job.caseless() ? " -nocase" : ""))
              .replace("PATTERNS", encode(job.patterns()))
              .replace("TEXTS", encode(job.texts())));
    }
    String[] fields = new String(process.getInputStream().readAllBytes(), UTF_8).split("\\s", -1);
    return new Outcome(Long.parseLong(fields[0]), Double.parseDouble(fields[1]));
  }

  private static String encode(List<String> strings) {
    return strings.stream()
        .map(string -> Base64.getEncoder().encodeToString(string.getBytes(UTF_8)))
        .collect(Collectors.joining(" "));
  }
}
