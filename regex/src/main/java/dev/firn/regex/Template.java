package dev.firn.regex;

import java.util.function.Function;

/** A replacement in which {@code &} and {@code \0} to {@code \9} stand for what matched. */
record Template(String text) implements Function<Match, CharSequence> {
  @Override
  public CharSequence apply(Match match) {
    StringBuilder out = new StringBuilder();
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i++);
      char following = i < text.length() ? text.charAt(i) : ' ';
      if (c == '&') {
        out.append(match.group());
      } else if (c == '\\' && following >= '0' && following <= '9') {
        int group = text.charAt(i++) - '0';
        out.append(group <= match.groupCount() ? match.group(group) : "");
      } else if (c == '\\' && (following == '\\' || following == '&')) {
        out.append(text.charAt(i++));
      } else {
        out.append(c);
      }
    }
    return out;
  }
}
