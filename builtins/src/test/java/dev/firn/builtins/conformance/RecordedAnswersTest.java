package dev.firn.builtins.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.run.Tiering;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Firn gives the answers that were recorded from Genesis, in the interpreter and compiled. */
class RecordedAnswersTest {
  static Stream<Named<Tiering>> tiers() {
    return Stream.of(
        Named.of("interpreted", Tiering.INTERPRETED),
        Named.of("compiled at once", Tiering.EAGER),
        Named.of("compiled on little evidence", Tiering.HASTY));
  }

  static Stream<Arguments> suitesOnTiers() {
    return Stream.of(Suite.values())
        .flatMap(suite -> tiers().map(tier -> Arguments.of(suite, tier)));
  }

  @ParameterizedTest
  @MethodSource("tiers")
  void operatorsStatementsAndFunctions(Tiering tiering) {
    Probe probe = Probe.bare(tiering);
    assertAgreement("coldc.jsonl", () -> probe, Case::equals);
  }

  @ParameterizedTest
  @MethodSource("tiers")
  void objectsFrobsAndTracebacks(Tiering tiering) {
    assertAgreement("written.jsonl", () -> Probe.furnished(tiering), Case::agreesWith);
  }

  @ParameterizedTest
  @MethodSource("suitesOnTiers")
  void generatedCases(Suite suite, Tiering tiering) {
    Probe shared = Probe.of(suite, tiering);
    assertAgreement(
        suite.fileName("jsonl"),
        () -> suite.batch() == 1 ? Probe.of(suite, tiering) : shared,
        Case::agreesWith);
  }

  private static void assertAgreement(
      String resource, Supplier<Probe> probes, BiPredicate<Case, Case> agree) {
    List<Case> cases = Case.read(resource);
    List<String> disagreements = new ArrayList<>();
    for (Case recorded : cases) {
      Case firn = probes.get().answer(recorded.code());
      if (!agree.test(recorded, firn)) {
        disagreements.add(recorded.contrast(firn));
      }
    }
    assertThat(cases).isNotEmpty();
    assertThat(String.join("\n", disagreements)).isEmpty();
  }
}
