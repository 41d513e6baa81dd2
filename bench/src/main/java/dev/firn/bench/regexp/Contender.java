package dev.firn.bench.regexp;

import dev.firn.bench.regexp.Workload.Job;
import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.Syntax;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;

/** The engines that run on the JVM. */
public enum Contender {
  /** Firn, in Spencer's syntax. */
  FIRN,
  JDK,
  RE2J,
  JONI,
  /** Firn, in Tcl's advanced syntax. */
  FIRN_TCL;

  /** Compiles a pattern, and gives what binds it to some texts. */
  Function<List<String>, Searcher> compile(String pattern, boolean caseless) {
    return switch (this) {
      case FIRN, FIRN_TCL -> {
        Syntax syntax = this == FIRN ? Syntax.SPENCER : Syntax.ADVANCED;
        Regex regex =
            caseless ? Regex.compile(pattern, syntax, Flag.NOCASE) : Regex.compile(pattern, syntax);
        yield texts -> new FirnSearcher(regex, texts);
      }
      case JDK -> {
        Pattern compiled = Pattern.compile(pattern, caseless ? Pattern.CASE_INSENSITIVE : 0);
        yield texts -> new JdkSearcher(compiled.matcher(""), texts);
      }
      case RE2J -> {
        int flags = caseless ? com.google.re2j.Pattern.CASE_INSENSITIVE : 0;
        com.google.re2j.Pattern compiled = com.google.re2j.Pattern.compile(pattern, flags);
        yield texts -> new Re2jSearcher(compiled.matcher(""), texts);
      }
      case JONI -> {
        org.joni.Regex regex = JoniSearcher.compile(pattern, caseless);
        yield texts -> new JoniSearcher(regex, texts.stream().map(JoniSearcher::encode).toList());
      }
    };
  }

  /** Does a whole job each time that it is asked, and gives a checksum of the answers. */
  LongSupplier prepare(Job job) {
    Searcher[] searchers =
        job.patterns().stream()
            .map(pattern -> compile(pattern, job.caseless()).apply(job.texts()))
            .toArray(Searcher[]::new);
    return () -> {
      long sum = 0;
      for (int text = 0; text < job.texts().size(); text++) {
        for (Searcher searcher : searchers) {
          sum +=
              switch (job.question()) {
                case WHETHER -> searcher.matches(text) ? text + 1 : 0;
                case FIRST_MATCH -> searcher.sumOfFirstMatch(text);
                case EVERY_MATCH -> searcher.sumOfEveryMatch(text);
              };
        }
      }
      return sum;
    };
  }
}
