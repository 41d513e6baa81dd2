package dev.firn.lang.syntax;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Cuts lines into tokens. It never fails: what it cannot read is a token that no rule takes. */
final class Lexer {
  private static final Map<String, TokenKind> RESERVED_WORDS =
      Arrays.stream(TokenKind.values())
          .filter(TokenKind::isReservedWord)
          .collect(toUnmodifiableMap(TokenKind::spelling, kind -> kind));
  private static final Map<Character, List<TokenKind>> PUNCTUATION =
      Arrays.stream(TokenKind.values())
          .filter(TokenKind::isPunctuation)
          .collect(groupingBy(kind -> kind.spelling().charAt(0)));

  private final List<Token> tokens = new ArrayList<>();
  private String text = "";
  private int line;
  private int at;

  private Lexer() {}

  /** The tokens of the lines, closed by one {@code END}. No token spans two lines. */
  static List<Token> scan(List<String> lines) {
    Lexer lexer = new Lexer();
    for (String text : lines) {
      lexer.scanLine(text);
    }
    lexer.tokens.add(new Token(TokenKind.END, "", Math.max(1, lexer.line), false));
    return lexer.tokens;
  }

  private void scanLine(String next) {
    text = next;
    line++;
    at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Characters.isSpace(c)) {
        at++;
      } else if (Characters.isDigit(c)) {
        number();
      } else if (Characters.isNamePart(c)) {
        String word = name(at);
        add(RESERVED_WORDS.getOrDefault(word, TokenKind.NAME), word);
      } else if (c == '"') {
        quoted(TokenKind.STRING, at);
      } else if (c == '$') {
        sigil(TokenKind.OBJECT_NAME);
      } else if (c == '\'') {
        sigil(TokenKind.SYMBOL);
      } else if (c == '~') {
        sigil(TokenKind.ERROR_CODE);
      } else if (c == '#' && charAt(at + 1) != '[') {
        objectNumber();
      } else if (c == '/' && charAt(at + 1) == '/') {
        add(TokenKind.COMMENT, "");
        at = text.length();
      } else {
        punctuation(c);
      }
    }
  }

  private void number() {
    int start = at;
    skipDigits();
    int endOfWhole = at;
    if (charAt(at) == '.' && Characters.isDigit(charAt(at + 1))) {
      at++;
      skipDigits();
    }
    int end = at;
    // An exponent needs no digits: "2e" and "2e+" are 2.0.
    if (charAt(at) == 'e') {
      at += charAt(at + 1) == '+' || charAt(at + 1) == '-' ? 2 : 1;
      if (skipDigits()) {
        end = at;
      }
    }
    add(at == endOfWhole ? TokenKind.INTEGER : TokenKind.FLOAT, text.substring(start, end));
  }

  private void objectNumber() {
    int start = at;
    at += charAt(at + 1) == '-' ? 2 : 1;
    add(TokenKind.OBJECT_NUMBER, skipDigits() ? text.substring(start, at) : "#-1");
  }

  private void sigil(TokenKind kind) {
    if (charAt(at + 1) == '"') {
      quoted(kind, at + 1);
    } else if (Characters.isNamePart(charAt(at + 1))) {
      add(kind, name(at + 1));
    } else {
      stray();
    }
  }

  // The end of the line closes a string as well as a quote does.
  private void quoted(TokenKind kind, int open) {
    int close = Characters.closingQuote(text, open);
    tokens.add(
        new Token(kind, Characters.unquote(text, open, close), line, close == text.length()));
    at = close + 1;
  }

  private void punctuation(char first) {
    for (TokenKind kind : PUNCTUATION.getOrDefault(first, List.of())) {
      if (text.startsWith(kind.spelling(), at)) {
        add(kind, kind.spelling());
        at += kind.spelling().length();
        return;
      }
    }
    stray();
  }

  private void stray() {
    String character = Character.toString(text.codePointAt(at));
    add(TokenKind.STRAY, character);
    at += character.length();
  }

  private String name(int start) {
    at = Characters.endOfName(text, start);
    return text.substring(start, at);
  }

  private boolean skipDigits() {
    int start = at;
    while (Characters.isDigit(charAt(at))) {
      at++;
    }
    return at > start;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  private void add(TokenKind kind, String content) {
    tokens.add(new Token(kind, content, line, false));
  }
}
