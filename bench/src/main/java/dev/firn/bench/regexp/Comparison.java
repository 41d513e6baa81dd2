package dev.firn.bench.regexp;

import dev.firn.bench.regexp.Workload.Job;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Checks that the engines agree on each workload, times them with JMH, and prints the ratios.
 * Arguments choose the workloads whose names hold one of them. {@code FIRN_TCLSH} names Tcl.
 */
public final class Comparison {
  private static final TimeValue ITERATION = TimeValue.milliseconds(300);

  private final @Nullable String tclsh = System.getenv("FIRN_TCLSH");
  private final List<Double> overJdk = new ArrayList<>();
  private final List<Double> overBest = new ArrayList<>();
  private final List<Double> overTcl = new ArrayList<>();

  private Comparison() {}

  public static void main(String[] names) throws IOException, RunnerException {
    Comparison comparison = new Comparison();
    if (comparison.tclsh == null) {
      System.out.println("Tcl is left out; set FIRN_TCLSH to the path of tclsh 8.6 to include it.");
    }
    System.out.printf(
        "%-21s%10s%10s%10s%10s%8s%8s%10s%10s%8s%n",
        "microseconds",
        "Firn",
        "JDK",
        "RE2/J",
        "Joni",
        "x JDK",
        "x best",
        "Firn ARE",
        "Tcl",
        "x Tcl");
    for (Workload workload : Workload.values()) {
      if (isChosen(workload.name(), names)) {
        comparison.compare(workload);
      }
    }
    if (isChosen("compiling", names)) {
      print("compiling", time(new OptionsBuilder(), Compiling.class), Double.NaN);
    }
    summarize("the JDK", comparison.overJdk);
    summarize("the best of the three", comparison.overBest);
    summarize("Tcl", comparison.overTcl);
  }

  private static boolean isChosen(String name, String[] names) {
    return names.length == 0
        || Arrays.stream(names).anyMatch(name.toLowerCase(Locale.ROOT)::contains);
  }

  private void compare(Workload workload) throws IOException, RunnerException {
    Job job = workload.job();
    long checksum = Contender.JDK.prepare(job).getAsLong();
    for (Contender contender : Contender.values()) {
      requireAgreement(workload, contender.name(), contender.prepare(job).getAsLong(), checksum);
    }
    double tcl = Double.NaN;
    if (tclsh != null) {
      Tcl.Outcome outcome = Tcl.run(tclsh, job);
      requireAgreement(workload, "Tcl", outcome.checksum(), checksum);
      tcl = outcome.microseconds();
    }
    Times times = time(new OptionsBuilder().param("workload", workload.name()), Searching.class);
    print(workload.name().toLowerCase(Locale.ROOT), times, tcl);
    if (!workload.isRunaway()) {
      overJdk.add(times.of(Contender.JDK) / times.of(Contender.FIRN));
      overBest.add(times.bestPeer() / times.of(Contender.FIRN));
      if (tclsh != null) {
        overTcl.add(tcl / times.of(Contender.FIRN_TCL));
      }
    }
  }

  private static void requireAgreement(Workload workload, String engine, long got, long wanted) {
    if (got != wanted) {
      throw new IllegalStateException(
          workload + ": the checksum of " + engine + " is " + got + ", and the JDK's " + wanted);
    }
  }

  /** The median iteration of each engine, in microseconds. */
  private record Times(Map<Contender, Double> medians) {
    double of(Contender contender) {
      return medians.getOrDefault(contender, Double.NaN);
    }

    double bestPeer() {
      return Math.min(of(Contender.JDK), Math.min(of(Contender.RE2J), of(Contender.JONI)));
    }
  }

  private static Times time(ChainedOptionsBuilder options, Class<?> benchmark)
      throws RunnerException {
    options
        .include(benchmark.getName())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .warmupIterations(12)
        .warmupTime(ITERATION)
        .measurementIterations(5)
        .measurementTime(ITERATION)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    Map<Contender, Double> medians = new EnumMap<>(Contender.class);
    for (RunResult result : new Runner(options.build()).run()) {
      medians.put(
          Contender.valueOf(result.getParams().getParam("contender")),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    return new Times(medians);
  }

  private static void print(String name, Times times, double tcl) {
    double firn = times.of(Contender.FIRN);
    System.out.printf(
        Locale.ROOT,
        "%-21s%10.1f%10.1f%10.1f%10.1f%8.2f%8.2f%10.1f",
        name,
        firn,
        times.of(Contender.JDK),
        times.of(Contender.RE2J),
        times.of(Contender.JONI),
        times.of(Contender.JDK) / firn,
        times.bestPeer() / firn,
        times.of(Contender.FIRN_TCL));
    if (!Double.isNaN(tcl)) {
      System.out.printf(Locale.ROOT, "%10.1f%8.2f", tcl, tcl / times.of(Contender.FIRN_TCL));
    }
    System.out.println();
  }

  private static void summarize(String peer, List<Double> ratios) {
    if (!ratios.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "Against %s, without the runaways and compiling: geometric mean %.2fx, worst %.2fx%n",
          peer,
          Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
          ratios.stream().mapToDouble(Double::doubleValue).min().orElseThrow());
    }
  }
}
