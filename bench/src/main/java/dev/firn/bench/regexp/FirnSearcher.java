package dev.firn.bench.regexp;

import dev.firn.regex.Match;
import dev.firn.regex.Regex;
import dev.firn.regex.Search;
import java.util.List;
import java.util.Optional;

record FirnSearcher(Regex regex, List<String> texts) implements Searcher {
  @Override
  public boolean matches(int text) {
    return regex.test(texts.get(text));
  }

  @Override
  public long sumOfFirstMatch(int text) {
    Optional<Match> match = regex.find(texts.get(text));
    return match.isPresent() ? sum(match.get()) : 0;
  }

  @Override
  public long sumOfEveryMatch(int text) {
    long sum = 0;
    Search search = regex.search(texts.get(text));
    for (Optional<Match> match = search.next(); match.isPresent(); match = search.next()) {
      sum += sum(match.get());
    }
    return sum;
  }

  private static long sum(Match match) {
    long sum = 0;
    for (int group = 0; group <= match.groupCount(); group++) {
      sum += match.start(group) + match.end(group);
    }
    return sum;
  }
}
