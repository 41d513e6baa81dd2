package dev.firn.server.cli;

import dev.firn.db.object.Database;
import dev.firn.db.store.WorldStore;
import dev.firn.server.push.Upgrade;
import dev.firn.server.world.StarterWorld;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator at each start that a starter world is behind the release's. */
final class UpgradeNotice {
  private static final Logger LOG = LoggerFactory.getLogger(UpgradeNotice.class);

  private UpgradeNotice() {}

  static void logIfDue(WorldStore store, Path folder) {
    try (Database snapshot = store.openSnapshot()) {
      if (Upgrade.appliesTo(snapshot) && Upgrade.isDue(StarterWorld.files(), snapshot)) {
        LOG.warn(
            "An upgrade of the starter world is available: \"firn upgrade --world {}\" applies it,"
                + " and with --dry-run says what it would do",
            folder);
      }
    } catch (RuntimeException e) {
      LOG.warn("Could not tell whether the starter world is up to date: {}", e.getMessage());
    }
  }
}
