package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.firn.harness.ScratchPostgres;
import org.junit.jupiter.api.Test;

/** Tests that are left out by their tag leave no trace, so this one says that they are. */
class PostgresInstalledTest {
  private static final String SKIPPED =
      "Skipping the tests on PostgreSQL; .ci/run or mvn verify -Pclients runs them.";

  @Test
  void postgresIsThereIfItsTestsAreToRun() {
    if (System.getProperty("firn.excludedGroups", "clients").contains("clients")) {
      System.out.println(SKIPPED);
      abort(SKIPPED);
    }
    assertThat(ScratchPostgres.isInstalled()).as(ScratchPostgres.MISSING).isTrue();
  }
}
