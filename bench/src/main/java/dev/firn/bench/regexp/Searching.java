package dev.firn.bench.regexp;

import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One workload on one engine, with its patterns compiled beforehand. */
@State(Scope.Thread)
public class Searching {
  @Param public Workload workload = Workload.COMMANDS;
  @Param public Contender contender = Contender.FIRN;

  private LongSupplier job = () -> 0;

  /** A server has met all kinds of pattern, so the JIT compiler must not see just one. */
  @Setup
  public void prepare(Blackhole sink) {
    for (Workload other : Workload.values()) {
      if (!other.isRunaway()) {
        sink.consume(contender.prepare(other.job().sample()).getAsLong());
      }
    }
    job = contender.prepare(workload.job());
  }

  @Benchmark
  public long search() {
    return job.getAsLong();
  }
}
