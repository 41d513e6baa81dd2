package dev.firn.server.cli;

import dev.firn.server.push.FileSet;
import dev.firn.server.push.FileWatch;
import dev.firn.server.push.Plan;
import dev.firn.server.push.Push;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn push}. */
@Command(name = "push", description = "Apply files to a world, running or not, in one commit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PushCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(
      names = "--force",
      description = "Take the files' side of each conflict, and destroy what they no longer have.")
  private boolean force;

  @Option(names = "--watch", description = "Push again whenever a file is saved, until Ctrl-C.")
  private boolean watch;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A .cdc file, or a folder of them.")
  private List<Path> paths;

  @Override
  public Integer call() throws IOException, InterruptedException {
    WorldLink link = new WorldLink(world, spec);
    if (!watch) {
      return link.exitCodeOf(() -> push(link));
    }
    FileWatch files = new FileWatch(paths);
    link.exitCodeOf(() -> push(link));
    link.out.println("Watching for changes; Ctrl-C stops.");
    while (true) {
      files.awaitChange();
      try {
        link.exitCodeOf(() -> push(link));
      } catch (IOException | RuntimeException e) {
        // The server may be restarting.
        Failures.report(e, link.err);
      }
    }
  }

  private boolean push(WorldLink link) throws IOException {
    FileSet files = FileSet.readSome(paths);
    Plan plan = link.onSnapshot((snapshot, limits) -> Push.plan(files, snapshot, limits, force));
    if (!link.isClear(plan.findings())) {
      link.out.println("Nothing was pushed.");
      return false;
    }
    List<String> said = link.deliver(plan.patch());
    List<String> changes = plan.changes();
    changes.forEach(change -> link.out.println("  " + change));
    plan.findings().notes().forEach(link.out::println);
    said.forEach(link.out::println);
    link.out.println(
        changes.isEmpty()
            ? "Nothing to push."
            : "Pushed " + WorldLink.count(changes.size(), "change") + ".");
    return true;
  }
}
