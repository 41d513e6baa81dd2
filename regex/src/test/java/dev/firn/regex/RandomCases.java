package dev.firn.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded patterns and texts over a few characters, so that they often match. */
final class RandomCases {
  private static final String[] LETTERS = {"a", "a", "a", "b", "b", "c", "A", "B", "1", "_", " "};
  private static final String[] SPENCER_SETS = {
    ".", ".", "[ab]", "[^a]", "[a-c]", "[]a]", "[a-]", "[^ ]", "\\.", "é", "😀", "[^😀]", "ab",
    "abc"
  };
  private static final String[] POSIX_SETS =
      """
      . . . \\. [abc] [^a] [a-c] []a] [a-] [[:alpha:]] [[:upper:]] [[:lower:]] [[:digit:]b] \
      [^[:space:]] [[:punct:]] [[:alnum:]_] [[.a.]] [[.space.]c] [[=b=]] [A-a] [^[.newline.]1] é\
      """
          .split(" ");
  private static final String[] ESCAPES =
      "\\w \\W \\d \\D \\s \\S \\n \\x61 \\141 \\u0062 \\B [\\d_] [\\w.] [^\\n] \\11".split(" ");
  private static final String[] CONSTRAINTS = "^ $ [[:<:]] [[:>:]]".split(" ");
  private static final String[] ADVANCED_CONSTRAINTS = "^ $ \\m \\M \\y \\Y \\A \\Z".split(" ");
  private static final String[] QUANTIFIERS =
      "* * * + + + ? ? {2} {1} {0} {0,} {2,} {1,1} {0,2} {1,2} {1,3}".split(" ");
  private static final String[] PREFIXES =
      "(?i) (?c) (?x) (?n) (?p) (?w) (?s) (?q) (?e) (?b) (?ix) ***= ***: (?#x)".split(" ");
  private static final String[] DAMAGE = "( ) [ ] { } * ? \\ | {2,1} [c-a] \\9 (? {300}".split(" ");
  private static final String[] TEXT = {
    "a", "a", "a", "a", "b", "b", "b", "c", "A", "B", "1", "_", " ", ".", "\n"
  };

  private final Random random;
  private String syntax = "advanced";
  private boolean plain;
  private int groups;
  private int closed;
  private int lookaheadDepth;

  RandomCases(long seed) {
    random = new Random(seed);
  }

  /** A case in Spencer's syntax, whose pattern may repeat something that can be empty. */
  Case spencer(int longestText) {
    syntax = "spencer";
    plain = true;
    List<String> flags = oneIn(2) ? List.of(syntax) : List.of(syntax, "nocase");
    String pattern = pattern();
    String text = text(longestText);
    if (oneIn(4)) {
      text = text.replace("1", "😀").replace("_", "É").replace("\n", "é");
    } else if (oneIn(6)) {
      pattern = pattern.replace('a', 'а').replace('b', 'б').replace('c', 'в').replace('A', 'А');
      text = text.replace('a', 'а').replace('b', 'б').replace('c', 'в').replace('B', 'Б');
    }
    return new Case(pattern, flags, text, 0);
  }

  /** A case in one of Tcl's syntaxes, with any flags, and now and then a slip in the pattern. */
  Case tcl(int longestText) {
    plain = false;
    return tclCase(longestText);
  }

  /** A case in one of Tcl's syntaxes with no back reference, lookahead or slip. */
  Case regular(int longestText) {
    plain = true;
    return tclCase(longestText);
  }

  /** A row of characters, greedy runs and choices of words, in the advanced syntax. */
  Case chain(int longestText) {
    StringBuilder pattern = new StringBuilder();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      String link =
          oneIn(4) ? "(" + word() + "|" + word() + ")" : word() + pick("*", "+", "?", "{2}");
      pattern.append(oneIn(2) ? "(" + link + ")" : link).append(oneIn(20) ? "$" : "");
    }
    String text = text(longestText).replaceAll("[^abc]", "b");
    return new Case(pattern.toString(), List.of("advanced"), text, 0);
  }

  /** A row of groups, runs, options and loops over few letters, which leave much to share out. */
  Case command(int longestText) {
    StringBuilder pattern = new StringBuilder(oneIn(2) ? "^" : "");
    boolean hasGroup = false;
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      String piece = piece(0);
      pattern.append(piece).append(hasGroup && oneIn(8) ? pick("\\1", "\\1+", "\\1*?") : "");
      hasGroup |= piece.matches("\\([^?].*");
    }
    String regexp = pattern + (oneIn(2) ? "$" : "");
    String text = text(longestText).replaceAll("[^abc ]", "a");
    return new Case(regexp, List.of("advanced"), text, 0);
  }

  private String piece(int depth) {
    String quantifier =
        pick("", "", "", "*", "+", "+", "?", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,3}?");
    if (oneIn(15)) {
      return pick("\\y", "\\M", "\\Y", "(?=a)", "(?!.*c)", "(?:$| )");
    } else if (depth == 2 || oneIn(2)) {
      return pick("a", "b", " ", ".", ".", "\\w", "[ab]", "[^a]") + quantifier;
    }
    String body = piece(depth + 1) + pick("", word(), piece(depth + 1), "|" + piece(depth + 1));
    return pick("(", "(", "(?:") + body + ")" + (oneIn(2) ? "" : quantifier);
  }

  /** Groups that may be repeated and may be empty, and then references to them. */
  Case references(int longestText) {
    groups = 0;
    StringBuilder pattern = new StringBuilder(oneIn(2) ? "^" : "");
    pattern.append(repeatedGroup(0));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      pattern.append(oneIn(4) ? repeatedGroup(0) : pick("", "", "b", "c"));
      pattern.append('\\').append(1 + random.nextInt(groups)).append(pick("", "", "", "*", "+?"));
    }
    String text = text(longestText).replaceAll("[^abc]", "a");
    return new Case(pattern + (oneIn(2) ? "$" : ""), List.of("advanced"), text, 0);
  }

  private String repeatedGroup(int depth) {
    int number = ++groups;
    String body = pick("a*", "a?", "a*?", "a", "[ab]*", "a|", "b|a*", "a+", "a*$");
    if (depth == 0 && oneIn(3)) {
      body = repeatedGroup(1) + pick("", "b?", "|b", "\\" + (number + 1), "|b\\" + (number + 1));
    }
    return "(" + body + ")" + pick("", "*", "*", "+", "?", "*?", "+?", "{0,2}", "{2}", "{2,3}");
  }

  /** The same pattern on a text of mostly its own letters, now and then beyond Latin-1. */
  Case withAnotherText(Case question) {
    String text = oneIn(2) ? text(9) : text(9).replaceAll("[^abc ]", pick("a", "b", " "));
    if (oneIn(4)) {
      text = text.replace(pick("b", "c", " "), pick("😀", "😀", "б", "é", "\ud83d", "\ude00"));
    }
    int offset = oneIn(8) ? random.nextInt(text.length() + 1) : 0;
    return new Case(question.regexp(), question.flags(), text, offset);
  }

  private String word() {
    return pick("a", "b", "c", ".", "[ab]", "[bc]") + (oneIn(3) ? word() : "");
  }

  private Case tclCase(int longestText) {
    syntax = pick("advanced", "advanced", "advanced", "advanced", "extended", "basic");
    String pattern = pattern();
    if (!plain && oneIn(25)) {
      int at = random.nextInt(pattern.length() + 1);
      pattern = pattern.substring(0, at) + pick(DAMAGE) + pattern.substring(at);
    }
    String text = text(longestText);
    List<String> flags = new ArrayList<>(List.of(syntax));
    if (!plain && oneIn(30)) {
      flags.set(0, "quote");
      text += oneIn(2) ? pattern : "";
    } else if (!plain && syntax.equals("advanced") && oneIn(12)) {
      pattern = pick(PREFIXES) + pattern;
    } else {
      addSome(flags, 12, "expanded", "newline", "nlstop", "nlanch");
    }
    addSome(flags, 6, "nocase");
    addSome(flags, 12, "notbol", "noteol");
    return new Case(pattern, flags, text, oneIn(8) ? random.nextInt(text.length() + 1) : 0);
  }

  private void addSome(List<String> flags, int odds, String... choices) {
    for (String flag : choices) {
      if (oneIn(odds)) {
        flags.add(flag);
      }
    }
  }

  private String text(int longest) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(longest + 1); left > 0; left--) {
      text.append(pick(TEXT));
    }
    return text.toString();
  }

  private String pattern() {
    groups = 0;
    closed = 0;
    return expression(0);
  }

  private String expression(int depth) {
    StringBuilder expression = new StringBuilder(branch(depth));
    while (!syntax.equals("basic") && oneIn(3)) {
      expression.append('|').append(branch(depth));
    }
    return expression.toString();
  }

  private String branch(int depth) {
    StringBuilder branch = new StringBuilder();
    for (int left = oneIn(30) ? 0 : 1 + random.nextInt(3); left > 0; left--) {
      branch.append(oneIn(10) ? constraint(depth) : atom(depth) + (oneIn(2) ? "" : quantifier()));
    }
    return branch.toString();
  }

  private String constraint(int depth) {
    if (syntax.equals("advanced") && !plain && depth < 3 && oneIn(3)) {
      lookaheadDepth++;
      String lookahead = pick("(?=", "(?!") + expression(depth + 2) + ")";
      lookaheadDepth--;
      return lookahead;
    }
    return switch (syntax) {
      case "spencer" -> pick("^", "$");
      case "advanced" -> pick(ADVANCED_CONSTRAINTS);
      case "basic" -> oneIn(2) ? pick("\\<", "\\>") : pick(CONSTRAINTS);
      default -> pick(CONSTRAINTS);
    };
  }

  private String atom(int depth) {
    if (depth < 3 && oneIn(4 + 2 * depth)) {
      return group(depth);
    } else if (!plain && !syntax.equals("extended") && closed > 0 && oneIn(12)) {
      return "\\" + (1 + random.nextInt(Math.min(closed, 9)));
    } else if (oneIn(2)) {
      return pick(LETTERS);
    } else if (syntax.equals("spencer")) {
      return pick(SPENCER_SETS);
    }
    return pick(syntax.equals("advanced") && oneIn(3) ? ESCAPES : POSIX_SETS);
  }

  private String group(int depth) {
    if (syntax.equals("advanced") && oneIn(4)) {
      return "(?:" + expression(depth + 1) + ")";
    }
    groups += lookaheadDepth == 0 ? 1 : 0;
    String body = expression(depth + 1);
    closed = depth == 0 ? groups : closed;
    return syntax.equals("basic") ? "\\(" + body + "\\)" : "(" + body + ")";
  }

  private String quantifier() {
    String quantifier = pick(QUANTIFIERS);
    return switch (syntax) {
      case "spencer" -> pick("*", "+", "?");
      case "advanced" -> quantifier + (oneIn(3) ? "?" : "");
      case "basic" ->
          quantifier.length() == 1 ? "*" : quantifier.replace("{", "\\{").replace("}", "\\}");
      default -> quantifier;
    };
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
