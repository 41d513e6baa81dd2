/** Regular expressions in Henry Spencer's syntaxes, matched in time linear in the text. */
module dev.firn.regex {
  requires static org.jspecify;

  exports dev.firn.regex;
}
