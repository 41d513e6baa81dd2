package dev.firn.bench.regexp;

import java.util.ArrayList;
import java.util.List;

/** Patterns and texts. Every pattern means the same in the syntax of each engine. */
public enum Workload {
  COMMANDS,
  SPEECH,
  TRIGGERS,
  CASELESS_WORD,
  CASELESS_PHRASE,
  ALTERNATION,
  CASELESS_ALTERNATION,
  SUFFIX,
  EVERY_WORD,
  TOKENS,
  LOG_LITERAL,
  LOG_FIELDS,
  LOG_ADDRESSES,
  LOG_MAIL,
  RUNAWAY_NESTED,
  RUNAWAY_SPACES,
  RUNAWAY_CHOICE;

  private static final int LINES = 200;
  private static final int PROSE = 100_000;
  private static final int MEGABYTE = 1 << 20;
  private static final String CREATURES = "dragon|goblin|wizard|troll|knight|serpent|giant|witch";

  /** What is asked of each pattern in each text. */
  enum Question {
    WHETHER,
    FIRST_MATCH,
    EVERY_MATCH
  }

  record Job(Question question, boolean caseless, List<String> patterns, List<String> texts) {
    private static final int SAMPLE = 20_000;

    /** The same job on the beginning of each text. */
    Job sample() {
      List<String> beginnings =
          texts.stream().map(text -> text.substring(0, Math.min(SAMPLE, text.length()))).toList();
      return new Job(question, caseless, patterns, beginnings);
    }
  }

  /** These flatter any engine that is linear, so they stay out of the mean. */
  boolean isRunaway() {
    return name().startsWith("RUNAWAY");
  }

  Job job() {
    Texts texts = new Texts();
    return switch (this) {
      case COMMANDS ->
          new Job(
              Question.FIRST_MATCH,
              true,
              List.of(
                  "^say (.*)$",
                  "^(get|take) +(the +)?(.+) from (.+)$",
                  "^give ([0-9]+) ([a-z ]+) to ([a-z]+)$",
                  "^(whisper|tell) +([^ =]+) *= *(.*)$",
                  "^l(ook)? +(at +)?(.+)$"),
              texts.commands(LINES));
      case SPEECH ->
          new Job(
              Question.FIRST_MATCH,
              false,
              List.of("^([^ ]+) says, \"(.*)\"$", "([0-9]+) (gold|silver)"),
              texts.output(LINES));
      case TRIGGERS -> new Job(Question.WHETHER, false, triggers(), texts.output(LINES / 4));
      case CASELESS_WORD -> every("ferryman", true, texts.prose(PROSE));
      case CASELESS_PHRASE -> every("the old bridge", true, texts.prose(PROSE));
      case ALTERNATION -> every(CREATURES, false, texts.prose(PROSE));
      case CASELESS_ALTERNATION -> every(CREATURES, true, texts.prose(PROSE));
      case SUFFIX -> every("[a-z]+ing", false, texts.prose(PROSE));
      case EVERY_WORD -> every("[A-Za-z]+", false, texts.prose(PROSE));
      case TOKENS -> every("[a-z]+|[0-9]+|[^a-z0-9 ]", true, texts.log(PROSE));
      case LOG_LITERAL -> every("ERROR", false, texts.log(MEGABYTE));
      case LOG_FIELDS ->
          every("user=([a-z]+) ran ([a-z]+) in ([0-9]+) ms", false, texts.log(MEGABYTE));
      case LOG_ADDRESSES ->
          every("([0-9]+)\\.([0-9]+)\\.([0-9]+)\\.([0-9]+)", false, texts.log(MEGABYTE));
      case LOG_MAIL -> every("([a-z0-9_.]+)@([a-z]+)\\.(com|org)", false, texts.log(MEGABYTE));
      case RUNAWAY_NESTED -> first("(a+)+$", "a".repeat(20) + "!");
      case RUNAWAY_SPACES -> first(" +$", " ".repeat(2000) + "x");
      case RUNAWAY_CHOICE -> first("^(a|b)*$", "ab".repeat(400));
    };
  }

  private static Job every(String pattern, boolean caseless, String text) {
    return new Job(Question.EVERY_MATCH, caseless, List.of(pattern), List.of(text));
  }

  private static Job first(String pattern, String text) {
    return new Job(Question.FIRST_MATCH, false, List.of(pattern), List.of(text));
  }

  private static List<String> triggers() {
    List<String> triggers = new ArrayList<>();
    for (String foe :
        Texts.words("dragon goblin wizard troll knight wolf bandit spider ghost bear")) {
      triggers.add("^The " + foe + " hits you for ([0-9]+) damage\\.$");
      triggers.add("^You (kill|slay) the " + foe);
      triggers.add("^([A-Za-z]+) tells you about the " + foe);
      triggers.add(foe + " (arrives|leaves)");
      triggers.add(foe + " is dead");
      triggers.add("[Aa] " + foe + " blocks your way");
      triggers.add("([0-9]+) " + foe + " hides?");
      triggers.add("(north|south|east|west) of the " + foe);
      triggers.add("you see .* " + foe);
      triggers.add(foe + " flees!$");
    }
    return triggers;
  }
}
