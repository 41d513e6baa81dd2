package dev.firn.server.cli;

import dev.firn.server.push.FileSet;
import dev.firn.server.push.Plan;
import dev.firn.server.push.Push;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn diff}. */
@Command(name = "diff", description = "Show what a push would change.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DiffCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(names = "--force", description = "Show what push --force would change.")
  private boolean force;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A .cdc file, or a folder of them.")
  private List<Path> paths;

  @Override
  public Integer call() {
    WorldLink link = new WorldLink(world, spec);
    FileSet files = FileSet.readSome(paths);
    Plan plan = link.onSnapshot((snapshot, limits) -> Push.plan(files, snapshot, limits, force));
    plan.diff().forEach(link.out::println);
    boolean isClear = link.isClear(plan.findings());
    plan.findings().notes().forEach(link.err::println);
    return isClear ? 0 : 1;
  }
}
