package dev.firn.bench.regexp;

import dev.firn.bench.regexp.Workload.Job;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Compiles the hundred triggers and tries each on one line, so that work put off counts too. */
@State(Scope.Thread)
public class Compiling {
  @Param public Contender contender = Contender.FIRN;

  private final Job job = Workload.TRIGGERS.job();
  private final List<String> line = job.texts().subList(0, 1);

  @Benchmark
  public int compile() {
    int matched = 0;
    for (String pattern : job.patterns()) {
      matched += contender.compile(pattern, job.caseless()).apply(line).matches(0) ? 1 : 0;
    }
    return matched;
  }
}
