package dev.firn.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a world's console socket is, and how to reach it however deep the world's folder lies. */
final class SocketAddresses {
  /** The kernel takes 103 bytes on macOS and 107 on Linux. */
  private static final int MAX_PATH_BYTES = 100;

  /** Binds or connects. */
  interface Use {
    void accept(UnixDomainSocketAddress address) throws IOException;
  }

  private SocketAddresses() {}

  static Path socketOf(Path world) {
    return world.resolve("console.sock");
  }

  /** Hands over an address of {@code folder/name}, through a passing link if that is too long. */
  static void with(Path folder, Path name, Use use) throws IOException {
    Path direct = folder.resolve(name);
    if (direct.toString().getBytes(UTF_8).length <= MAX_PATH_BYTES) {
      use.accept(UnixDomainSocketAddress.of(direct));
      return;
    }
    Path shortcuts = Files.createTempDirectory("firn");
    Path link = shortcuts.resolve("w");
    try {
      Files.createSymbolicLink(link, folder.toAbsolutePath());
      use.accept(UnixDomainSocketAddress.of(link.resolve(name)));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(shortcuts);
    }
  }
}
