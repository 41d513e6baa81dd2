package dev.firn.builtins.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.lang.run.Tiering;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs Firn beside the checkout of Genesis that FIRN_GENESIS names. The properties {@code
 * firn.cases}, {@code firn.seed} and {@code firn.suite} choose the fresh cases. Genesis's answers
 * and a report go to {@code target/conformance}.
 */
class GenesisTest {
  private static final int CASES = Integer.getInteger("firn.cases", 400);
  private static final long SEED = Long.getLong("firn.seed", 1);
  private static final Path RESULTS = Path.of("target", "conformance");
  private static final List<Tiering> TIERS =
      List.of(Tiering.INTERPRETED, Tiering.EAGER, Tiering.HASTY);

  private final List<Case> agreed = new ArrayList<>();
  private final Map<String, Integer> explained = new TreeMap<>();
  private final List<String> disagreements = new ArrayList<>();
  @TempDir private Path folder;
  private Path build;

  @BeforeEach
  void findGenesis() throws IOException {
    String genesis = System.getenv("FIRN_GENESIS");
    assumeTrue(genesis != null, "Set FIRN_GENESIS to a checkout of Genesis, built in build/.");
    build = Path.of(genesis, "build").toAbsolutePath();
    Files.createDirectories(RESULTS);
  }

  @Test
  void writtenCasesHaveGenesissAnswers() throws Exception {
    Genesis genesis = new Genesis(build, folder, false);
    List<Case> recorded = Case.read("written.jsonl");
    List<Case> answers = new ArrayList<>();
    for (Case each : recorded) {
      answers.add(genesis.answerAlone(each.code()));
    }
    Files.write(RESULTS.resolve("written.jsonl"), answers.stream().map(Case::toJson).toList());
    assertThat(answers.stream().filter(answer -> !recorded.contains(answer))).isEmpty();
  }

  static Stream<Suite> suites() {
    String chosen = System.getProperty("firn.suite", ".*");
    return Stream.of(Suite.values()).filter(suite -> suite.name().matches(chosen));
  }

  @ParameterizedTest
  @MethodSource("suites")
  void freshCasesAgree(Suite suite) throws Exception {
    Genesis genesis = new Genesis(build, folder, suite.isServed());
    List<String> codes =
        Stream.generate(suite.generator(SEED)).distinct().limit(suite.share(CASES)).toList();
    int done = 0;
    for (int round = 0; done < codes.size(); round++) {
      Tiering tiering = TIERS.get(round % TIERS.size());
      List<String> batch = codes.subList(done, Math.min(codes.size(), done + suite.batch()));
      List<Case> answers = genesis.answer(batch);
      Probe probe = Probe.of(suite, tiering);
      // The first case without an answer may be what stopped Genesis; those after it run again.
      for (int i = 0; i <= answers.size() && i < batch.size(); i++, done++) {
        Case firn = probe.answer(batch.get(i));
        boolean agrees = i < answers.size() && answers.get(i).agreesWith(firn);
        // An earlier case may have damaged Genesis's memory, so a difference is checked alone.
        judge(agrees ? answers.get(i) : genesis.answerAlone(firn.code()), firn);
      }
    }
    report(suite);
  }

  private void judge(Case genesis, Case firn) {
    if (genesis.agreesWith(firn)) {
      agreed.add(genesis);
    } else {
      KnownDifferences.reason(genesis, firn)
          .ifPresentOrElse(
              reason -> explained.merge(reason, 1, Integer::sum),
              () -> disagreements.add(genesis.contrast(firn)));
    }
  }

  private void report(Suite suite) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(agreed.size() + " agree");
    explained.forEach((reason, count) -> lines.add(count + " differ: " + reason));
    lines.add(disagreements.size() + " differ for no known reason");
    lines.addAll(disagreements);
    Files.write(RESULTS.resolve(suite.fileName("txt")), lines);
    Files.write(
        RESULTS.resolve(suite.fileName("jsonl")), agreed.stream().map(Case::toJson).toList());
    String report = String.join("\n", lines);
    assertThat(agreed.size()).as(report).isGreaterThan(suite.share(CASES) / 2);
    // Genesis's answer now and then hangs on what lies in its memory past the end of a value.
    assertThat(disagreements.size()).as(report).isLessThanOrEqualTo(agreed.size() / 1000);
  }
}
