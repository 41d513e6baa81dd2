package dev.firn.lang.syntax;

import java.util.Arrays;
import java.util.List;

/** The words of the grammar, which no call could use as the name of a method. */
public final class ReservedWords {
  private ReservedWords() {}

  public static boolean contains(String word) {
    return all().contains(word);
  }

  public static List<String> all() {
    return Arrays.stream(TokenKind.values())
        .filter(TokenKind::isReservedWord)
        .map(TokenKind::spelling)
        .toList();
  }
}
