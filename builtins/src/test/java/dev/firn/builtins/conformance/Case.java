package dev.firn.builtins.conformance;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Some code with its answer: a value's literal, or else an error code or {@code compile}. */
record Case(String code, @Nullable String value, @Nullable String error) {
  /** The error of a case on which Genesis crashes or hangs. */
  static final String CRASH = "crash";

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();
  private static final Pattern FLOAT = Pattern.compile("\\d+(\\.\\d+(e[-+]?\\d+)?|e[-+]?\\d+)");

  /** Takes what {@code $probe.answer()} returned. */
  static Case answered(String code, String answer) {
    String rest = answer.substring(1);
    return answer.startsWith("=") ? new Case(code, rest, null) : new Case(code, null, rest);
  }

  static List<Case> read(String resource) {
    return text(resource).lines().map(line -> GSON.fromJson(line, Case.class)).toList();
  }

  static String text(String resource) {
    try (InputStream in = Case.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String toJson() {
    return GSON.toJson(this);
  }

  String answer() {
    return value == null ? error : value;
  }

  /** Whether the answers are the same, to the five digits that Genesis's floats can be held to. */
  boolean agreesWith(Case other) {
    if (value == null || other.value == null) {
      return Objects.equals(error, other.error);
    }
    if (!FLOAT
        .matcher(value)
        .replaceAll("0.")
        .equals(FLOAT.matcher(other.value).replaceAll("0."))) {
      return false;
    }
    Matcher mine = FLOAT.matcher(value);
    Matcher theirs = FLOAT.matcher(other.value);
    while (mine.find() && theirs.find()) {
      double expected = Double.parseDouble(mine.group());
      if (Math.abs(expected - Double.parseDouble(theirs.group())) > expected * 1e-5) {
        return false;
      }
    }
    return true;
  }

  String contrast(Case firn) {
    return code + "\n  Genesis: " + answer() + "\n  Firn:    " + firn.answer();
  }
}
