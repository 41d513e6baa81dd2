package dev.firn.builtins;

import java.util.List;
import java.util.stream.Stream;

/** A parameter as a builtin's signature shows it. One that takes any value has its name as type. */
public record Parameter(String type, String name, boolean isOptional, boolean isRest) {
  public static List<Parameter> listedIn(String signature) {
    String declared = signature.substring(signature.indexOf('(') + 1, signature.length() - 1);
    return Stream.of(declared.split("(?=\\[, )|(?<!\\[), "))
        .filter(text -> !text.isEmpty())
        .map(Parameter::read)
        .toList();
  }

  private static Parameter read(String text) {
    String[] words = text.replaceAll(" = .*|[\\[\\],]", "").trim().split(" ");
    return new Parameter(
        words[0], words[words.length - 1], text.startsWith("["), text.startsWith("@"));
  }
}
