package dev.firn.server.console;

import dev.firn.server.settings.Settings;
import dev.firn.server.world.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** The link to a world that no server has open, which the console then opens itself. */
final class OfflineAccess implements WorldAccess {
  private final Server server;
  private final Session session;

  OfflineAccess(Path world, Settings settings) {
    server = Server.openOffline(world, settings);
    // The log shares the admin's terminal, where the console shows errors itself.
    server.loop().execute(() -> server.loop().engine().onFailure(task -> {}));
    session = new Session(server);
  }

  @Override
  public Reply ask(Request request) throws IOException {
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    session.submit(request, reply::complete);
    CompletableFuture.anyOf(reply, server.stopped()).join();
    if (!reply.isDone()) {
      throw new IOException("The world has closed.");
    }
    return reply.join();
  }

  @Override
  public void interrupt() {
    session.interrupt();
  }

  @Override
  public void awaitEnd() {
    server.stopped().join();
  }

  @Override
  public String describe() {
    return "No server is running, so the console has opened " + server.folder() + " itself.";
  }

  @Override
  public void close() {
    server.close();
  }
}
