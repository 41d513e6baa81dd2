package dev.firn.bench.regexp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.regex.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** The work on which Firn is set against PCRE2. */
final class Trials {
  private static final int WHOLE = Integer.MAX_VALUE;

  private Trials() {}

  /**
   * The command and trigger patterns in a resource. Each gets its own lines twice, the first halves
   * of those, and six that were meant for others, in a seeded order: about half match.
   */
  static List<Trial> commands(String resource, Syntax syntax) throws IOException {
    List<List<String>> rows =
        new String(read(resource), UTF_8)
            .lines()
            .filter(line -> !line.startsWith("# "))
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    List<String> all = rows.stream().flatMap(row -> row.stream().skip(1)).toList();
    Random random = new Random(1);
    List<Trial> trials = new ArrayList<>();
    for (List<String> row : rows) {
      List<String> lines = new ArrayList<>();
      for (String line : row.subList(1, row.size())) {
        lines.addAll(List.of(line, line, line.substring(0, (line.length() + 1) / 2)));
      }
      random.ints(6, 0, all.size()).mapToObj(all::get).forEach(lines::add);
      Collections.shuffle(lines, random);
      trials.add(new Trial(row.get(0), row.get(0), syntax, true, false, false, lines));
    }
    return trials;
  }

  static byte[] read(String resource) throws IOException {
    try (InputStream in = Objects.requireNonNull(Trials.class.getResourceAsStream(resource))) {
      return in.readAllBytes();
    }
  }

  /**
   * The literal, alternation, word and bounded-repeat rows on the subtitles in rebar's checkout.
   */
  static List<Trial> rebar(Path checkout) throws IOException {
    Path folder = checkout.resolve("benchmarks/haystacks/opensubtitles");
    Subtitles en = new Subtitles("English", Files.readString(folder.resolve("en-sampled.txt")));
    Subtitles ru = new Subtitles("Russian", Files.readString(folder.resolve("ru-sampled.txt")));
    String names = "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty";
    String russianNames =
        "Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти";
    return List.of(
        en.trial("literal", "Sherlock Holmes", WHOLE),
        en.trial("caseless literal", "Sherlock Holmes", WHOLE),
        ru.trial("literal", "Шерлок Холмс", WHOLE),
        ru.trial("caseless literal", "Шерлок Холмс", WHOLE),
        en.trial("alternation", names, WHOLE),
        en.trial("caseless alternation", names, WHOLE),
        ru.trial("alternation", russianNames, WHOLE),
        ru.trial("caseless alternation", russianNames, WHOLE),
        // Firn's \y knows every script, so these say what rebar's ASCII \b does without it.
        en.trial("every word", "[0-9A-Za-z_]+", 2500),
        en.trial("long words", "[0-9A-Za-z_]{12,}", 2500),
        ru.trial("every word", "\\y\\w+\\y", 2500),
        ru.trial("long words", "\\y\\w{12,}\\y", 2500),
        en.trial("bounded repeat", "[A-Za-z]{8,13}", 5000),
        ru.trial("bounded repeat", "[[:alpha:]]{8,13}", 5000));
  }

  private record Subtitles(String language, String text) {
    Trial trial(String name, String pattern, int lines) {
      return new Trial(
          name + ", " + language,
          pattern,
          Syntax.ADVANCED,
          name.startsWith("caseless"),
          !language.equals("English"),
          true,
          List.of(String.join("\n", text.lines().limit(lines).toList())));
    }
  }
}
