package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.Chars;
import java.util.stream.IntStream;

/** The nodes for characters that stand for themselves. All patterns share those for ASCII. */
final class LiteralNodes {
  private static final int ASCII = 128;
  private static final Chars[] EXACT = table(false);
  private static final Chars[] CASELESS = table(true);

  private LiteralNodes() {}

  static Chars of(int codePoint, boolean caseless) {
    return codePoint < ASCII ? (caseless ? CASELESS : EXACT)[codePoint] : make(codePoint, caseless);
  }

  private static Chars[] table(boolean caseless) {
    return IntStream.range(0, ASCII).mapToObj(c -> make(c, caseless)).toArray(Chars[]::new);
  }

  private static Chars make(int codePoint, boolean caseless) {
    CharSet set = CharSet.of(codePoint);
    return new Chars(caseless ? CaseFolding.close(set) : set);
  }
}
