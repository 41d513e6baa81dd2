package dev.firn.bench.regexp;

import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.Syntax;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One pattern on some texts, for Firn and for engines that read Perl's syntax.
 *
 * @param unicode whether the peers need their Unicode modes, which are slower, to answer alike
 * @param every whether all matches are wanted, or the first in each text
 */
record Trial(
    String name,
    String pattern,
    Syntax syntax,
    boolean caseless,
    boolean unicode,
    boolean every,
    List<String> texts) {

  String perlPattern() {
    return pattern.replace("\\y", "\\b").replace("[[:alpha:]]", "\\p{L}");
  }

  Regex compileFirn() {
    return caseless ? Regex.compile(pattern, syntax, Flag.NOCASE) : Regex.compile(pattern, syntax);
  }

  Pattern compileJdk(String perlPattern) {
    return Pattern.compile(
        perlPattern,
        (caseless ? Pattern.CASE_INSENSITIVE : 0)
            | (unicode ? Pattern.UNICODE_CHARACTER_CLASS : 0));
  }

  /** The sum of all the spans in all the texts. */
  long round(Searcher searcher) {
    long sum = 0;
    for (int text = 0; text < texts.size(); text++) {
      sum += every ? searcher.sumOfEveryMatch(text) : searcher.sumOfFirstMatch(text);
    }
    return sum;
  }
}
