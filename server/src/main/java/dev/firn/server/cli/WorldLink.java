package dev.firn.server.cli;

import dev.firn.db.object.Database;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Limits;
import dev.firn.server.console.PatchDelivery;
import dev.firn.server.push.Findings;
import dev.firn.server.push.Patch;
import dev.firn.server.push.PatchException;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** What the commands for code as files share: they read a snapshot, and send the world a patch. */
final class WorldLink {
  private static final int MOST_ATTEMPTS = 5;
  private static final Pattern PLACED = Pattern.compile("[^\n]*:[0-9]+: ");

  /** One try at a command, from the snapshot on. It says whether it succeeded. */
  interface Attempt {
    boolean run() throws IOException;
  }

  final PrintWriter out;
  final PrintWriter err;
  final Path folder;
  final Settings settings;

  WorldLink(WorldOption world, CommandSpec spec) {
    this.out = spec.commandLine().getOut();
    this.err = spec.commandLine().getErr();
    this.folder = world.folder();
    this.settings = world.settings();
  }

  <T> T onSnapshot(BiFunction<Database, Limits, T> work) {
    WorldStore store = settings.storeOf(folder);
    if (!store.exists()) {
      throw new CommandFailure("there is no world in " + store + "; \"firn serve\" makes one");
    }
    try (Database snapshot = store.openSnapshot()) {
      return work.apply(snapshot, settings.limits().engine().limits());
    }
  }

  /** Prints the warnings and faults, and says whether the way is clear. */
  boolean isClear(Findings findings) {
    findings.faults().forEach(err::println);
    findings.warnings().forEach(err::println);
    return !findings.hasFaults();
  }

  List<String> deliver(Patch patch) throws IOException {
    return patch.isEmpty() ? List.of() : PatchDelivery.deliver(patch, folder, settings);
  }

  /** Gives the exit code. While the world changes under an attempt, another is made. */
  int exitCodeOf(Attempt attempt) throws IOException {
    for (int attempts = 1; ; attempts++) {
      try {
        return attempt.run() ? 0 : 1;
      } catch (PatchException e) {
        if (!e.isStale() || attempts == MOST_ATTEMPTS) {
          String message = String.valueOf(e.getMessage());
          err.println(PLACED.matcher(message).lookingAt() ? message : "firn: " + message);
          return 1;
        }
      }
    }
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
