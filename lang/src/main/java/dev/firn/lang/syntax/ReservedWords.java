package dev.firn.lang.syntax;

import java.util.Arrays;

/** The words of the grammar, which no call could use as the name of a method. */
public final class ReservedWords {
  private ReservedWords() {}

  public static boolean contains(String word) {
    return Arrays.stream(TokenKind.values())
        .anyMatch(kind -> kind.isReservedWord() && kind.spelling().equals(word));
  }
}
