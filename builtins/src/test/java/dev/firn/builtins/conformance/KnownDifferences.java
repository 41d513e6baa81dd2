package dev.firn.builtins.conformance;

import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the differences that docs/running/compatibility.md lists from faults. */
final class KnownDifferences {
  private static final Pattern UNFINISHED_NATIVE =
      Pattern.compile(
          "\\.sorted_validate\\(|\\$math\\.(add|sub|minor|major|dot|distance|cross|is_lower)\\(");
  private static final Pattern WHOLE_FLOAT = Pattern.compile("(?<=\\d)\\.0(?!\\d)");

  private KnownDifferences() {}

  static Optional<String> reason(Case genesis, Case firn) {
    String code = genesis.code();
    if (firn.answer().startsWith("uncaught")) {
      return Optional.empty();
    }
    if (genesis.answer().equals(Case.CRASH)) {
      return Optional.of("Genesis crashes or hangs");
    }
    if (genesis.value() != null && UNFINISHED_NATIVE.matcher(code).find()) {
      return Optional.of("Genesis's native method returns its last argument");
    }
    if (code.contains("sed(") && "~maxdepth".equals(genesis.error())) {
      return Optional.of("Genesis caps a global strsed()");
    }
    if ("~numargs".equals(firn.error()) && "~type".equals(genesis.error()) && isNative(code)) {
      return Optional.of("Genesis's native method checks the types before the count");
    }
    if (code.matches(".*bufidx\\(.*, `\\[][,)].*") && "0".equals(firn.value())) {
      return Optional.of("Genesis reads past an empty buffer");
    }
    if (code.matches(".*\\.sh(left|right)\\(.*, (-\\d+|\\d\\d+)\\);") && firn.value() != null) {
      return Optional.of("Genesis's integers have 32 bits");
    }
    if (code.matches(".*\\.match_begin\\(.*, \"[^\"]{2,}\"\\);") && "1".equals(firn.value())) {
      return Optional.of("Genesis reads before the string");
    }
    if (code.contains("add_method(") && sameLine(genesis.answer(), firn.answer())) {
      return Optional.of("Firn words its messages itself");
    }
    if (code.contains("fromliteral(") && firn.answer().contains("#-1")) {
      return Optional.of("coldcc, unlike the server, makes up a number for an unknown name");
    }
    if (hasWidened(genesis.answer(), firn.answer())) {
      return Optional.of("Genesis turns an integer into a float by comparing it with one");
    }
    return Optional.empty();
  }

  private static boolean sameLine(String genesis, String firn) {
    return genesis.startsWith("[\"Line ") && firn.startsWith(genesis.split(":")[0] + ":");
  }

  private static boolean isNative(String code) {
    return code.matches("return (type\\()?\\$(network\\.|list\\.sorted_).*");
  }

  private static boolean hasWidened(String genesis, String firn) {
    return genesis.length() > firn.length()
        && WHOLE_FLOAT
            .matcher(genesis)
            .replaceAll("")
            .equals(WHOLE_FLOAT.matcher(firn).replaceAll(""));
  }
}
