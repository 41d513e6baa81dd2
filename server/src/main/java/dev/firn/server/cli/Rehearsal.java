package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.lang.task.Engine;
import dev.firn.server.settings.Settings;
import dev.firn.server.world.FileTrees;
import dev.firn.server.world.Server;
import dev.firn.server.world.StarterWorld;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Does a little of everything, so that the launcher can record which classes Firn starts with. */
public final class Rehearsal {
  private static final String CODE =
      "var x; x = map x in [1 .. 3] to (#[['a, \"\" + x * 1.5]]); (| 1 / 0 |);"
          + " return [x, match_regexp(\"(b|c)a+r\", \"fooBAR\"), \"a b\".explode()];";

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Main.configureLibraries();
    Engine.newThread("firn-main", Rehearsal::rehearse).start();
  }

  private static void rehearse() {
    try {
      Path folder = Files.createTempDirectory("firn-rehearsal-");
      try {
        rehearseIn(folder);
      } finally {
        FileTrees.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void rehearseIn(Path folder) throws IOException {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    Main.run(new String[] {"eval", CODE}, out, out);
    Path dump = Files.writeString(folder.resolve("dump"), "eval {\n" + CODE + "\n};\n");
    Main.run(new String[] {"run", "--dialect", "classic", dump.toString()}, out, out);
    // The operator's own settings are read but not used: they could open a port to the public.
    Settings.load(folder, null);
    Server.start(
            folder.resolve("world"), Settings.defaults().withPort(0), StarterWorld.randomPassword())
        .close();
  }
}
