package dev.firn.bench.regexp;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jcodings.specific.ASCIIEncoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Region;
import org.joni.Syntax;

/** Reads bytes that were encoded beforehand, in ASCII, which is the library's quickest. */
record JoniSearcher(Regex regex, List<byte[]> texts) implements Searcher {
  static Regex compile(String pattern, boolean caseless) {
    byte[] bytes = encode(pattern);
    int options = caseless ? Option.IGNORECASE : Option.NONE;
    return new Regex(bytes, 0, bytes.length, options, ASCIIEncoding.INSTANCE, Syntax.Java);
  }

  static byte[] encode(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public boolean matches(int text) {
    byte[] bytes = texts.get(text);
    return regex.matcherNoRegion(bytes).search(0, bytes.length, Option.NONE) >= 0;
  }

  @Override
  public long sumOfFirstMatch(int text) {
    byte[] bytes = texts.get(text);
    Matcher matcher = regex.matcher(bytes);
    return matcher.search(0, bytes.length, Option.NONE) >= 0 ? sum(matcher) : 0;
  }

  @Override
  public long sumOfEveryMatch(int text) {
    byte[] bytes = texts.get(text);
    Matcher matcher = regex.matcher(bytes);
    long sum = 0;
    for (int from = 0;
        matcher.search(from, bytes.length, Option.NONE) >= 0;
        from = matcher.getEnd()) {
      sum += sum(matcher);
    }
    return sum;
  }

  private long sum(Matcher matcher) {
    long sum = (long) matcher.getBegin() + matcher.getEnd();
    Region region = matcher.getRegion();
    for (int group = 1; group <= regex.numberOfCaptures(); group++) {
      sum += region.getBeg(group) + region.getEnd(group);
    }
    return sum;
  }
}
