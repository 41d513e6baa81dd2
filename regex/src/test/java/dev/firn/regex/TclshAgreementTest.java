package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Fresh random cases against Tcl itself. {@code -Dcases} and {@code -Dseed} choose which. */
class TclshAgreementTest {
  @Test
  void agreesOnNearlyAll() throws IOException {
    String path = System.getenv("FIRN_TCLSH");
    assumeTrue(path != null, "set FIRN_TCLSH to the path of tclsh 8.6 to compare with it");
    int wanted = Integer.getInteger("cases", 3000);
    RandomCases cases = new RandomCases(Long.getLong("seed", 1));
    List<String> differences = new ArrayList<>();
    int answered = 0;
    int hung = 0;
    try (Tclsh tclsh = new Tclsh(path)) {
      while (answered < wanted) {
        Case question = cases.tcl(12);
        if (question.flags().contains("noteol")) {
          continue;
        }
        String ours = question.answer(Tactic.DEFAULT);
        Optional<String> theirs = tclsh.answer(question);
        if (theirs.isEmpty()) {
          hung++;
          continue;
        }
        answered++;
        if (!theirs.get().equals(ours)) {
          differences.add(question + ": Tcl " + theirs.get() + ", Firn " + ours);
        }
      }
    }
    differences.forEach(System.out::println);
    System.out.printf(
        "%d of %d cases differ; Tcl gave no answer to %d more%n", differences.size(), wanted, hung);
    assertThat(differences.size()).isLessThanOrEqualTo(wanted * 3 / 1000);
  }
}
