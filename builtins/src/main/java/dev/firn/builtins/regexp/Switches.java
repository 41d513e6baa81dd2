package dev.firn.builtins.regexp;

import dev.firn.db.value.Text;

/** The letters that {@code strsed()} and {@code split()} take as options. */
record Switches(boolean global, boolean caseMatters, boolean keepsBlanks) {
  /** Of two letters that contradict each other the later wins, and unknown ones are ignored. */
  static Switches of(Text text) {
    boolean global = false;
    boolean caseMatters = false;
    boolean keepsBlanks = false;
    for (int i = 0; i < text.length(); i++) {
      int letter = text.codePointAt(i);
      global = letter == 'g' || (global && letter != 's');
      caseMatters = letter == 'c' || (caseMatters && letter != 'i');
      keepsBlanks |= letter == 'b';
    }
    return new Switches(global, caseMatters, keepsBlanks);
  }
}
