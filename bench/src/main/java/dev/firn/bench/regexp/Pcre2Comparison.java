package dev.firn.bench.regexp;

import dev.firn.regex.Syntax;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sets Firn against PCRE2's JIT and the JDK, having checked that they find the same spans.
 * Arguments choose among {@code spencer}, {@code advanced}, {@code compiling} and {@code rebar};
 * {@code FIRN_REBAR} names a checkout of rebar.
 *
 * <p>All patterns run in one JVM, as in a server. The engines take turns at each row in several
 * passes, and a time is the best sample, since a shared machine only ever adds to it.
 */
public final class Pcre2Comparison {
  private static final long SAMPLE_NANOS = 300_000;
  private static final int SAMPLES = 9;
  private static final int PASSES = Integer.getInteger("passes", 10);
  private static final long WARM_UP_NANOS = 100_000_000;
  private static final int IDLE_PASSES = 4;
  private static final int MOST_WARM_UP_PASSES = 100;

  private final @Nullable Pcre2 pcre2;

  /** One line of a table, with the best times so far for one unit of its work. */
  private static final class Contest {
    final Trial trial;
    final LongSupplier firn;
    final LongSupplier jdk;
    final int units;
    double firnNanos = Double.POSITIVE_INFINITY;
    double jdkNanos = Double.POSITIVE_INFINITY;
    double pcre2Nanos = Double.POSITIVE_INFINITY;

    Contest(Trial trial, LongSupplier firn, LongSupplier jdk) {
      this.trial = trial;
      this.firn = firn;
      this.jdk = jdk;
      units = trial.every() ? 1000 : trial.texts().size();
    }
  }

  private Pcre2Comparison(@Nullable Pcre2 pcre2) {
    this.pcre2 = pcre2;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> chosen =
        arguments.length == 0
            ? List.of("spencer", "advanced", "compiling", "rebar")
            : Arrays.asList(arguments);
    try (Pcre2 pcre2 = Pcre2.start()) {
      if (pcre2 == null) {
        System.out.println("PCRE2 is left out; it needs cc and Debian's libpcre2-dev or the like.");
      }
      for (String table : chosen) {
        new Pcre2Comparison(table.equals("compiling") ? null : pcre2).run(table);
      }
    }
  }

  private void run(String table) throws IOException {
    List<Trial> spencer = Trials.commands("spencer.txt", Syntax.SPENCER);
    List<Trial> advanced = Trials.commands("advanced.txt", Syntax.ADVANCED);
    String rebar = System.getenv("FIRN_REBAR");
    switch (table) {
      case "spencer" -> compare("Spencer's syntax, ns a line", searching(spencer));
      case "advanced" -> compare("advanced syntax, ns a line", searching(advanced));
      case "compiling" -> {
        compare("compile and first search, Spencer's, ns", compiling(spencer));
        compare("compile and first search, advanced, ns", compiling(advanced));
      }
      case "rebar" -> {
        if (rebar == null) {
          System.out.println("rebar is left out; set FIRN_REBAR to a checkout of it.");
        } else {
          compare("rebar, microseconds", searching(Trials.rebar(Path.of(rebar))));
        }
      }
      default -> throw new IllegalArgumentException("there is no table called " + table);
    }
  }

  private static List<Contest> searching(List<Trial> trials) {
    List<Contest> contests = new ArrayList<>();
    for (Trial trial : trials) {
      Searcher firn = new FirnSearcher(trial.compileFirn(), trial.texts());
      Searcher jdk =
          new JdkSearcher(trial.compileJdk(trial.perlPattern()).matcher(""), trial.texts());
      contests.add(new Contest(trial, () -> trial.round(firn), () -> trial.round(jdk)));
    }
    return contests;
  }

  /** Compiles the pattern afresh for each line. */
  private static List<Contest> compiling(List<Trial> trials) {
    List<Contest> contests = new ArrayList<>();
    for (Trial trial : trials) {
      List<String> lines = trial.texts();
      String perl = trial.perlPattern();
      Fresh firn = line -> new FirnSearcher(trial.compileFirn(), lines).sumOfFirstMatch(line);
      Fresh jdk =
          line -> new JdkSearcher(trial.compileJdk(perl).matcher(""), lines).sumOfFirstMatch(line);
      contests.add(new Contest(trial, () -> firn.round(lines), () -> jdk.round(lines)));
    }
    return contests;
  }

  private interface Fresh {
    long search(int line);

    default long round(List<String> lines) {
      long sum = 0;
      for (int line = 0; line < lines.size(); line++) {
        sum += search(line);
      }
      return sum;
    }
  }

  private void compare(String title, List<Contest> contests) throws IOException {
    warmUp(contests);
    for (int pass = 0; pass < PASSES; pass++) {
      for (Contest contest : contests) {
        long checksum = contest.jdk.getAsLong();
        contest.firnNanos = Math.min(contest.firnNanos, time(contest, contest.firn, checksum));
        contest.jdkNanos = Math.min(contest.jdkNanos, time(contest, contest.jdk, checksum));
        if (pcre2 != null) {
          Pcre2.Timing timing = pcre2.time(contest.trial, SAMPLE_NANOS);
          requireAgreement(contest, timing.checksum(), checksum);
          contest.pcre2Nanos = Math.min(contest.pcre2Nanos, timing.nanoseconds());
        }
      }
    }
    print(title, contests);
  }

  /** Runs everything until the JIT compiler has had nothing to do for a while. */
  private static void warmUp(List<Contest> contests) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long compiling = -1;
    for (int pass = 0, idle = 0; pass < MOST_WARM_UP_PASSES && idle < IDLE_PASSES; pass++) {
      for (Contest contest : contests) {
        long deadline = System.nanoTime() + WARM_UP_NANOS / contests.size();
        long checksum = contest.jdk.getAsLong();
        do {
          requireAgreement(contest, contest.firn.getAsLong(), checksum);
        } while (System.nanoTime() < deadline);
      }
      idle = compiler.getTotalCompilationTime() == compiling ? idle + 1 : 0;
      compiling = compiler.getTotalCompilationTime();
    }
  }

  private static double time(Contest contest, LongSupplier round, long checksum) {
    double best = Double.POSITIVE_INFINITY;
    long rounds = 1;
    long deadline = System.nanoTime() + 4 * SAMPLES * SAMPLE_NANOS;
    for (int sample = 0; sample < 2 || (sample < SAMPLES && System.nanoTime() < deadline); ) {
      long start = System.nanoTime();
      for (long i = 0; i < rounds; i++) {
        requireAgreement(contest, round.getAsLong(), checksum);
      }
      long taken = System.nanoTime() - start;
      if (taken < SAMPLE_NANOS) {
        rounds *= 2;
      } else {
        best = Math.min(best, (double) taken / rounds);
        sample++;
      }
    }
    return best;
  }

  private static void requireAgreement(Contest contest, long got, long wanted) {
    if (got != wanted) {
      throw new IllegalStateException(
          contest.trial.name() + ": a checksum is " + got + ", and the JDK's " + wanted);
    }
  }

  private void print(String title, List<Contest> contests) {
    System.out.printf("%n%9s%9s%9s%9s%9s  %s%n", "Firn", "PCRE2", "JDK", "x PCRE2", "x JDK", title);
    for (Contest row : contests) {
      double pcre2Nanos = pcre2 == null ? Double.NaN : row.pcre2Nanos;
      String figures =
          String.format(
              Locale.ROOT,
              "%9.1f%9.1f%9.1f%9.2f%9.2f",
              row.firnNanos / row.units,
              pcre2Nanos / row.units,
              row.jdkNanos / row.units,
              pcre2Nanos / row.firnNanos,
              row.jdkNanos / row.firnNanos);
      System.out.println(figures.replace("NaN", "  -") + "  " + row.trial.name());
    }
    if (pcre2 != null) {
      summarize("PCRE2", contests, row -> row.pcre2Nanos / row.firnNanos);
    }
    summarize("the JDK", contests, row -> row.jdkNanos / row.firnNanos);
  }

  private static void summarize(
      String peer, List<Contest> contests, ToDoubleFunction<Contest> ratio) {
    System.out.printf(
        Locale.ROOT,
        "Against %s: geometric mean %.2fx, worst %.2fx%n",
        peer,
        Math.exp(contests.stream().mapToDouble(ratio).map(Math::log).average().orElseThrow()),
        contests.stream().mapToDouble(ratio).min().orElseThrow());
  }
}
