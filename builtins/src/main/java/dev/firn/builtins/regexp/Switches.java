package dev.firn.builtins.regexp;

import dev.firn.db.value.Text;

/** The letters that {@code strsed()} and {@code split()} take as options. */
record Switches(boolean global, boolean caseMatters, boolean keepsBlanks) {
  /** Of two letters that contradict each other the later wins, and unknown ones are ignored. */
  static Switches of(Text text) {
    String letters = text.toString();
    return new Switches(
        letters.lastIndexOf('g') > letters.lastIndexOf('s'),
        letters.lastIndexOf('c') > letters.lastIndexOf('i'),
        letters.indexOf('b') >= 0);
  }
}
