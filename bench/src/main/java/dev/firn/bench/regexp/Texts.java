package dev.firn.bench.regexp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The texts that are searched, the same in every run. They are ASCII, so bytes count as chars. */
final class Texts {
  private static final List<String> WORDS =
      words(
          """
          the the the the the and and and of of of to to a a a in in that it was he she they with \
          for on at by from as had have not but were all there when into over under before after \
          morning evening river road village people house window light water stone winter snow \
          mountain traveller stranger keeper boat bridge market bread fire smoke door garden wall \
          came went looked said thought found carried waited turned crossed remembered answered \
          old cold little long quiet heavy narrow distant empty slowly never again always nothing \
          something through between against toward because although while every another together\
          """);
  private static final List<String> RARE_WORDS =
      words("Ferryman ferryman FERRYMAN dragon goblin wizard troll knight lantern whispering");
  private static final List<String> NAMES = words("Ada Wren Tomas Greg Isolde Bram Yuki Oswin");
  private static final List<String> THINGS = words("key lamp sword rope chest map coin apple");
  private static final List<String> LEVELS = words("INFO INFO INFO INFO DEBUG DEBUG DEBUG WARN");

  private final Random random = new Random(1);

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Lines that players type. */
  List<String> commands(int count) {
    List<String> lines = new ArrayList<>();
    while (lines.size() < count) {
      lines.add(
          switch (random.nextInt(6)) {
            case 0 -> "say " + phrase(8);
            case 1 -> "take the rusty " + pick(THINGS) + " from the wooden " + pick(THINGS);
            case 2 -> "give " + random.nextInt(500) + " gold coins to " + pick(NAMES);
            case 3 -> "whisper " + pick(NAMES) + " = " + phrase(6);
            case 4 -> "look at " + pick(THINGS);
            default -> pick(words("north south inventory who"));
          });
    }
    return lines;
  }

  /** Lines that players see. */
  List<String> output(int count) {
    List<String> lines = new ArrayList<>();
    while (lines.size() < count) {
      lines.add(
          switch (random.nextInt(8)) {
            case 0, 1 -> pick(NAMES) + " says, \"" + sentence() + "\"";
            case 2 -> "You are carrying " + random.nextInt(2000) + " gold coins.";
            case 3 ->
                "The " + pick(RARE_WORDS) + " hits you for " + random.nextInt(40) + " damage.";
            default -> sentence();
          });
    }
    return lines;
  }

  String prose(int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(sentence()).append(' ');
    }
    return text.toString();
  }

  String log(int length) {
    StringBuilder text = new StringBuilder();
    for (int second = 0; text.length() < length; second++) {
      String level = random.nextInt(100) == 0 ? "ERROR" : pick(LEVELS);
      text.append(
          String.format(
              Locale.ROOT,
              "2024-03-17 %02d:%02d:%02d %s [worker-%d] %s\n",
              second / 3600 % 24,
              second / 60 % 60,
              second % 60,
              level,
              random.nextInt(8),
              event()));
    }
    return text.toString();
  }

  private String event() {
    String user = pick(NAMES).toLowerCase(Locale.ROOT);
    return switch (random.nextInt(12)) {
      case 0 -> "connection from 192.0.2." + random.nextInt(256) + " accepted";
      case 1 -> "mail for " + user + "@example." + pick(words("com org net")) + " queued";
      case 2, 3 -> "user=" + user + " ran " + pick(WORDS) + " in " + random.nextInt(900) + " ms";
      default -> phrase(9);
    };
  }

  private String sentence() {
    String phrase = phrase(6 + random.nextInt(8));
    return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + ".";
  }

  private String phrase(int length) {
    List<String> words = new ArrayList<>();
    while (words.size() < length) {
      words.add(pick(random.nextInt(100) == 0 ? RARE_WORDS : WORDS));
    }
    return String.join(" ", words);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
