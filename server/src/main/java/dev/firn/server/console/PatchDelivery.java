package dev.firn.server.console;

import dev.firn.server.push.Patch;
import dev.firn.server.push.PatchException;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Takes a patch to a world by the console's way, and so with its rights. */
public final class PatchDelivery {
  private PatchDelivery() {}

  /**
   * Returns once the patch is durable, with what the world's hooks said. Throws {@link
   * PatchException} if the world has refused it.
   */
  public static List<String> deliver(Patch patch, Path world, Settings settings)
      throws IOException {
    try (WorldAccess access = reach(world, settings)) {
      Reply reply = ask(access, patch);
      return switch (reply.outcome()) {
        case DONE -> reply.lines();
        case STALE -> throw PatchException.stale(reply.lines().get(0));
        case FAILED, CLOSING -> throw new PatchException(String.join("\n", reply.lines()));
      };
    }
  }

  private static WorldAccess reach(Path world, Settings settings) throws IOException {
    WorldAccess running = SocketAccess.attach(world);
    return running != null ? running : new OfflineAccess(world, settings);
  }

  private static Reply ask(WorldAccess access, Patch patch) throws IOException {
    try {
      return access.ask(new Request(Request.Kind.PATCH, patch.words()));
    } catch (IOException e) {
      throw new IOException(
          "the server hung up, with all of the changes stored or none."
              + " If it is an older Firn, restart it; then try again",
          e);
    }
  }
}
