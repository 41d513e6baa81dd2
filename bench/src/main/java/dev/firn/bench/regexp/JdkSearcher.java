package dev.firn.bench.regexp;

import java.util.List;
import java.util.regex.Matcher;

/** Reuses one matcher, which is the quickest way to use the library. */
record JdkSearcher(Matcher matcher, List<String> texts) implements Searcher {
  @Override
  public boolean matches(int text) {
    return matcher.reset(texts.get(text)).find();
  }

  @Override
  public long sumOfFirstMatch(int text) {
    return matches(text) ? sum() : 0;
  }

  @Override
  public long sumOfEveryMatch(int text) {
    long sum = 0;
    for (boolean found = matches(text); found; found = matcher.find()) {
      sum += sum();
    }
    return sum;
  }

  private long sum() {
    long sum = 0;
    for (int group = 0; group <= matcher.groupCount(); group++) {
      sum += matcher.start(group) + matcher.end(group);
    }
    return sum;
  }
}
