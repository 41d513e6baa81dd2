package dev.firn.server.cli;

import dev.firn.server.push.Pull;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn pull}. */
@Command(name = "pull", description = "Write a world's code into files, without the state of play.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class PullCommand implements Callable<Integer> {
  private static final int MOST_LISTED = 40;

  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(names = "--force", description = "Take the world's side of each conflict.")
  private boolean force;

  @Option(names = "--existing", description = "Add no files: only update those that are there.")
  private boolean existing;

  @Option(names = "--values", description = "Give each variable in the files its present value.")
  private boolean values;

  @Parameters(paramLabel = "DIR", description = "A folder, which need not exist yet.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new CommandFailure(folder + " is a file; pull needs a folder");
    }
    WorldLink link = new WorldLink(world, spec);
    return link.exitCodeOf(() -> pull(link));
  }

  private boolean pull(WorldLink link) throws IOException {
    Pull.Options options = new Pull.Options(force, existing, values);
    Pull pull = link.onSnapshot((snapshot, limits) -> Pull.plan(folder, snapshot, limits, options));
    if (!link.isClear(pull.findings())) {
      link.out.println("Nothing was pulled.");
      return false;
    }
    // The files go first: a base that was ahead of them would make the next push undo the pull.
    List<String> written = pull.write();
    link.deliver(pull.patch());
    written.stream().limit(MOST_LISTED).forEach(line -> link.out.println("  " + line));
    if (written.size() > MOST_LISTED) {
      link.out.println("  and " + (written.size() - MOST_LISTED) + " more");
    }
    link.out.println(
        written.isEmpty()
            ? "The files are up to date."
            : "Pulled " + WorldLink.count(written.size(), "file") + ".");
    return true;
  }
}
