package dev.firn.server.cli;

import dev.firn.db.object.Database;
import dev.firn.db.value.Limits;
import dev.firn.server.push.Plan;
import dev.firn.server.push.Upgrade;
import dev.firn.server.world.StarterWorld;
import dev.firn.server.world.UpgradeBackup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code firn upgrade}. */
@Command(name = "upgrade", description = "Bring a starter world up to this release's.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class UpgradeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(names = "--dry-run", description = "Say what it would do, and change nothing.")
  private boolean dryRun;

  @Option(
      names = "--force",
      description = "Take the release's version of each method that an admin has changed.")
  private boolean force;

  private @Nullable Path backup;

  @Override
  public Integer call() throws IOException {
    WorldLink link = new WorldLink(world, spec);
    return link.exitCodeOf(() -> upgrade(link));
  }

  private boolean upgrade(WorldLink link) throws IOException {
    Plan plan = link.onSnapshot(this::plan);
    if (!link.isClear(plan.findings())) {
      link.out.println("Nothing was changed.");
      return false;
    }
    List<String> changes = plan.changes();
    String size = WorldLink.count(changes.size(), "change");
    if (dryRun) {
      changes.forEach(change -> link.out.println("  " + change));
      plan.findings().notes().forEach(link.out::println);
      link.out.println(
          changes.isEmpty() ? "The world is up to date." : "An upgrade would make " + size + ".");
      return true;
    }
    if (!changes.isEmpty() && backup == null) {
      backup = UpgradeBackup.make(link.folder, link.settings);
      link.out.println("Backed the world up to " + backup);
    }
    List<String> said = link.deliver(plan.patch());
    plan.findings().notes().forEach(link.out::println);
    said.forEach(link.out::println);
    link.out.println(
        changes.isEmpty() ? "The world is up to date." : "Upgraded the world, with " + size + ".");
    return true;
  }

  private Plan plan(Database snapshot, Limits limits) {
    if (!Upgrade.appliesTo(snapshot)) {
      throw new CommandFailure(
          "the world in " + world.folder() + " is not a starter world, so it has no upgrade");
    }
    return Upgrade.plan(StarterWorld.files(), snapshot, limits, force);
  }
}
