package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.postgres.PostgresAddress;
import dev.firn.db.store.postgres.PostgresStore;
import dev.firn.db.value.Int;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.harness.Relay;
import dev.firn.harness.ScratchPostgres;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What only a store on a network meets. */
@Tag("clients")
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PostgresFaultsTest {
  private static final Symbol NAME = Symbol.of("name");
  private static ScratchPostgres postgres;

  @TempDir Path folder;
  private final String schema = "w" + UUID.randomUUID().toString().replace('-', '_');
  private final Relay relay = new Relay(postgres.port(), Duration.ZERO);

  @BeforeAll
  static void start() {
    postgres = ScratchPostgres.create();
  }

  @AfterAll
  static void stop() {
    postgres.close();
  }

  @BeforeEach
  void makeWorld() {
    direct().create(Dialect.CLASSIC, WorldContract::fill);
  }

  @AfterEach
  void closeRelay() {
    relay.close();
  }

  private WorldStore at(String url, String password, Duration patience) {
    return new PostgresStore(
        new PostgresAddress(url, password), folder, StoreOptions.DEFAULT, patience);
  }

  private WorldStore at(String url) {
    return at(url, ScratchPostgres.PASSWORD, Duration.ofMinutes(2));
  }

  private WorldStore direct() {
    return at(postgres.url(schema));
  }

  private WorldStore relayed() {
    return at(ScratchPostgres.url(relay.port(), schema));
  }

  private static CompletableFuture<Void> set(Database database, int number) {
    database.find(1).put(1, NAME, Int.of(number));
    return database.commit();
  }

  private Value stored() {
    try (Database snapshot = direct().openSnapshot()) {
      return snapshot.find(1).bindings().get(0).value();
    }
  }

  private static CompletableFuture<StoreException> lossOf(Database database) {
    CompletableFuture<StoreException> loss = new CompletableFuture<>();
    database.lease().whenLost(loss::complete);
    return loss;
  }

  @Test
  void aCommitAndAnObjectTakeOneRoundTripEachAndAWalkFew() {
    try (Database database = relayed().open()) {
      long before = relay.roundTrips();
      ColdObject root = database.find(1);
      assertThat(relay.roundTrips() - before).isOne();
      for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 300; i++) {
          database.create(List.of(root)).putMethod(NAME, List.of("return " + i + ";"));
        }
        root.removeMethod(NAME);
        database.timers().add(1, 1, "ring", root.parentRefs(), round, 0);
        before = relay.roundTrips();
        set(database, round).join();
        assertThat(relay.roundTrips() - before).isOne();
      }
    }
    try (Database database = relayed().open()) {
      long before = relay.roundTrips();
      for (Value child : database.find(1).children()) {
        assertThat(database.find(((Ref) child).id()).children()).isEmpty();
      }
      assertThat(relay.roundTrips() - before).isLessThan(15);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommitThatIsCutIsMadeOnce(Relay.Moment moment) {
    try (Database database = relayed().open()) {
      set(database, 1).join();
      CompletableFuture<Void> cut = relay.cutCommit(moment);
      set(database, 2).join();
      assertThat(cut).isDone();
      assertThat(stored()).isEqualTo(Int.of(2));
      set(database, 3).join();
    }
    assertThat(postgres.sql("game", "SELECT commits FROM " + schema + ".holder")).isEqualTo("3");
  }

  @Test
  void readsAndCommitsWaitThroughARestart() {
    try (Database database = direct().open()) {
      set(database, 1).join();
      postgres.stop();
      CompletableFuture<Void> commit = set(database, 2);
      CompletableFuture<Void> restart = CompletableFuture.runAsync(postgres::start);
      assertThat(database.find(2).parentRefs()).hasSize(1);
      assertThat(database.lease().stalledNanos()).isPositive();
      restart.join();
      commit.join();
      database.lease().whenCertain().join();
    }
    assertThat(stored()).isEqualTo(Int.of(2));
  }

  @Test
  void pastItsPatienceAServerGivesUp() {
    String url = ScratchPostgres.url(relay.port(), schema);
    try (Database database = at(url, ScratchPostgres.PASSWORD, Duration.ofMillis(300)).open()) {
      relay.close();
      assertThat(lossOf(database).join()).hasMessageContainingAll("gave up", "reconnect_seconds");
      assertThat(database.lease().whenCertain()).isCompletedExceptionally();
    }
  }

  @Test
  void aServerThatWasCutOffConfirmsNothingOnceItIsReplaced() {
    try (Database old = relayed().open()) {
      set(old, 1).join();
      relay.setSilent(true);
      CompletableFuture<Void> late = set(old, 2);
      try (Database next = direct().openWhenFree()) {
        CompletableFuture<Void> output = old.lease().whenCertain();
        assertThat(old.lease().isCertain()).isFalse();
        set(next, 3).join();
        relay.setSilent(false);
        assertThatThrownBy(late::join).hasMessageContaining("has been taken over by process");
        assertThatThrownBy(output::join).hasMessageContaining("has been taken over");
      }
    }
    assertThat(stored()).isEqualTo(Int.of(3));
  }

  @Test
  void eachCommitProvesThatItsServerHoldsTheWorld() {
    try (Database database = direct().open()) {
      set(database, 1).join();
      postgres.sql("game", "UPDATE " + schema + ".holder SET token = 2, name = 'another'");
      assertThatThrownBy(set(database, 2)::join).hasMessageContaining("taken over by another");
    }
    assertThat(stored()).isEqualTo(Int.ONE);
  }

  @Test
  void aDatabaseThatHasLostCommitsIsNotWrittenOn() {
    try (Database database = direct().open()) {
      set(database, 1).join();
      postgres.sql("game", "UPDATE " + schema + ".holder SET commits = 0");
      assertThatThrownBy(set(database, 2)::join).hasMessageContaining("lost the last 1 commits");
    }
  }

  @Test
  void commitsAreSynchronousWhateverTheRoleSays() {
    postgres.sql(
        "game",
        """
        ALTER ROLE firn SET synchronous_commit = off;
        CREATE FUNCTION %1$s.durable() RETURNS boolean
          RETURN current_setting('synchronous_commit') = 'on';
        ALTER TABLE %1$s.variables ADD CHECK (%1$s.durable())\
        """
            .formatted(schema));
    try (Database database = direct().open()) {
      set(database, 1).join();
    }
    assertThat(stored()).isEqualTo(Int.ONE);
  }

  @Test
  void eachMistakeGetsOnePlainMessage() {
    String url = postgres.url(schema);
    assertRefused(at(url, "wrong-one", Duration.ZERO), "password authentication failed");
    assertRefused(at(url, null, Duration.ZERO), "needs a password");
    assertRefused(at(url.replace("/game", "/none")), "does not exist");
    postgres.sql("postgres", "CREATE DATABASE old OWNER firn ENCODING LATIN1 TEMPLATE template0");
    assertRefused(at(url.replace("/game", "/old")), "encoding is LATIN1");
    postgres.sql("game", "REVOKE UPDATE ON " + schema + ".timers FROM firn");
    assertRefused(direct(), "lacks the right UPDATE on timers");
    assertThatThrownBy(
            () -> at(url.replace("/game", "/postgres")).create(Dialect.CLASSIC, none -> {}))
        .hasMessageContainingAll("permission denied", "CREATE on the database");
    postgres.set("fsync", "off");
    try {
      assertRefused(direct(), "fsync off");
    } finally {
      postgres.set("fsync", "on");
    }
    relay.close();
    assertRefused(relayed(), "nothing accepts connections");
  }

  private static void assertRefused(WorldStore store, String reason) {
    assertThatThrownBy(store::open)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContainingAny("\n", "wrong-one", ScratchPostgres.PASSWORD);
  }
}
