package dev.firn.lang.syntax;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Cuts lines into tokens. It never fails: what it cannot read is a token that no rule takes. */
public final class Lexer {
  private static final Map<String, TokenKind> RESERVED_WORDS =
      Arrays.stream(TokenKind.values())
          .filter(TokenKind::isReservedWord)
          .collect(toUnmodifiableMap(TokenKind::spelling, kind -> kind));
  private static final int ASCII = 128;

  /** By first character. */
  private static final TokenKind[][] PUNCTUATION = punctuationTable();

  private final List<Token> tokens = new ArrayList<>();
  private String text = "";
  private int line;
  private int start;
  private int at;

  private Lexer() {}

  private static TokenKind[][] punctuationTable() {
    TokenKind[][] table = new TokenKind[ASCII][0];
    for (TokenKind kind : TokenKind.values()) {
      if (kind.isPunctuation()) {
        char first = kind.spelling().charAt(0);
        table[first] = Arrays.copyOf(table[first], table[first].length + 1);
        table[first][table[first].length - 1] = kind;
      }
    }
    return table;
  }

  /** The tokens of the lines, closed by one {@code END}. No token spans two lines. */
  public static List<Token> scan(List<String> lines) {
    Lexer lexer = new Lexer();
    for (String text : lines) {
      lexer.scanLine(text);
    }
    int end = lexer.text.length();
    lexer.tokens.add(new Token(TokenKind.END, "", Math.max(1, lexer.line), end, end, false));
    return lexer.tokens;
  }

  private void scanLine(String next) {
    text = next;
    line++;
    at = 0;
    while (at < text.length()) {
      start = at;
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
        at = text.length();
        add(TokenKind.COMMENT, "");
      } else if (c < ASCII) {
        punctuation(c);
      } else {
        stray();
      }
    }
  }

  private void number() {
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
    at = Math.min(close + 1, text.length());
    tokens.add(
        new Token(kind, Characters.unquote(text, open, close), line, start, at, at == close));
  }

  private void punctuation(char first) {
    for (TokenKind kind : PUNCTUATION[first]) {
      if (text.startsWith(kind.spelling(), at)) {
        at += kind.spelling().length();
        add(kind, kind.spelling());
        return;
      }
    }
    stray();
  }

  private void stray() {
    String character = Character.toString(text.codePointAt(at));
    at += character.length();
    add(TokenKind.STRAY, character);
  }

  private String name(int from) {
    at = Characters.endOfName(text, from);
    return text.substring(from, at);
  }

  private boolean skipDigits() {
    int from = at;
    while (Characters.isDigit(charAt(at))) {
      at++;
    }
    return at > from;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }

  private void add(TokenKind kind, String content) {
    tokens.add(new Token(kind, content, line, start, at, false));
  }
}
