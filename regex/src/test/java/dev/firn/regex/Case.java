package dev.firn.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A pattern and a text, with flags named as ColdC names them, the syntax among them. */
record Case(String regexp, List<String> flags, String string, int offset) {
  static final String ERROR = "error";
  static final String NO_MATCH = "null";

  Regex compile(Tactic tactic, Flag... more) {
    Syntax syntax = Syntax.ADVANCED;
    List<Flag> options = new ArrayList<>(List.of(more));
    for (String flag : flags) {
      switch (flag) {
        case "advanced", "extended", "basic", "quote", "spencer" ->
            syntax = Syntax.valueOf(flag.toUpperCase(Locale.ROOT));
        case "notbol", "noteol" -> {}
        default -> options.add(Flag.valueOf(flag.toUpperCase(Locale.ROOT)));
      }
    }
    return tactic.compile(regexp, syntax, options);
  }

  Search search(Regex regex, String text) {
    Search search = regex.search(text).offset(offset);
    if (flags.contains("notbol")) {
      search.notBol();
    }
    return flags.contains("noteol") ? search.notEol() : search;
  }

  /** {@link #ERROR}, {@link #NO_MATCH}, or as {@link #spans} gives it. */
  String answer(Tactic tactic) {
    try {
      return search(compile(tactic), string).next().map(m -> spans(m, offset)).orElse(NO_MATCH);
    } catch (RegexSyntaxException e) {
      return ERROR;
    }
  }

  /** Every match, as {@link #spans} gives it. */
  List<String> matches(Regex regex) {
    List<String> matches = new ArrayList<>();
    Search search = search(regex, string);
    for (Optional<Match> match = search.next(); match.isPresent(); match = search.next()) {
      matches.add(spans(match.get(), 0));
    }
    return matches;
  }

  /** Such as {@code [[0,2],[-1,-1]]}, counted from an offset. */
  static String spans(Match match, int offset) {
    List<String> spans = new ArrayList<>();
    for (int group = 0; group <= match.groupCount(); group++) {
      int shift = match.hasGroup(group) ? offset : 0;
      spans.add("[" + (match.start(group) - shift) + "," + (match.end(group) - shift) + "]");
    }
    return "[" + String.join(",", spans) + "]";
  }

  @Override
  public String toString() {
    return (regexp + "  " + flags + " on \"" + string + "\" from " + offset).replace("\n", "\\n");
  }
}
