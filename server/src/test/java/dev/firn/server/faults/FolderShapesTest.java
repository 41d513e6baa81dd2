package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.db.object.Database;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.store.WorldStore;
import dev.firn.server.fixture.FirnProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as an ordinary user, whom modes and owners bind. Root first gives up its powers. */
@Tag("clients")
class FolderShapesTest {
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  @TempDir Path folder;
  private Path world;

  @BeforeEach
  void makeWorld() throws Exception {
    world = folder.resolve("world");
    Warehouse.create(WorldStore.inFolder(world));
  }

  private static FirnProcess firn(Object... arguments) {
    List<String> command = new ArrayList<>();
    if (IS_ROOT) {
      command.addAll(List.of("setpriv", "--bounding-set=-all", "--inh-caps=-all"));
    }
    command.addAll(
        FirnProcess.command(Stream.of(arguments).map(String::valueOf).toArray(String[]::new)));
    return FirnProcess.launch(command);
  }

  private static String exits(int code, Object... arguments) {
    try (FirnProcess firn = firn(arguments)) {
      assertThat(firn.awaitExit()).as(firn.output()).isEqualTo(code);
      return firn.output();
    }
  }

  private static void chmod(Path file, String mode) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private UserPrincipal nobody() throws IOException {
    return world.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
  }

  @Test
  void aReadOnlyWorldIsBackedUpIntoAFolderThatCannotBeReplaced() throws IOException {
    Files.writeString(Files.createDirectory(world.resolve("dbbin")).resolve("tool"), "#!/bin/sh");
    chmod(world.resolve("dbbin"), "r-xr-xr-x");
    chmod(world, "r-xr-xr-x");
    // Like a mount point, it cannot be renamed over, and has a folder that only root may enter.
    Path disk = Files.createDirectories(folder.resolve("mnt/disk"));
    chmod(Files.createDirectory(disk.resolve("lost+found")), "---------");
    chmod(disk.getParent(), "r-xr-xr-x");
    exits(0, "backup", "--world", world, disk);
    assertThat(disk.toFile().list()).containsOnly(WorldFolder.STORE, "dbbin", "lost+found");
    assertThat(disk.resolve("dbbin/tool")).hasContent("#!/bin/sh");
    assertThat(Files.getPosixFilePermissions(disk.resolve("dbbin")))
        .isEqualTo(PosixFilePermissions.fromString("r-xr-xr-x"));
    chmod(disk.resolve("lost+found"), "rwx------");
  }

  @Test
  void aCrashedWorldInAReadOnlyFolderIsReadWithItsLog() throws IOException {
    Path crashed = Files.createDirectory(folder.resolve("crashed"));
    long objects;
    try (Database running = WorldStore.inFolder(world).open()) {
      running.create(List.of());
      running.commit().join();
      objects = running.objectCount();
      for (String name : List.of("world.db", "world.db-wal")) {
        Files.copy(world.resolve(name), crashed.resolve(name));
      }
    }
    chmod(crashed, "r-xr-xr-x");
    assertThat(exits(0, "check", "--world", crashed)).contains("sound: " + objects + " objects");
  }

  @Test
  void aStoreThatWasReadOnlyIsServedAgain() throws Exception {
    Path store = world.resolve(WorldFolder.STORE);
    chmod(store, "r--------");
    assertThat(exits(1, "serve", "--world", world)).hasLineCount(1).contains("read-only");
    assertThat(world.toFile().list()).containsOnly(WorldFolder.STORE, "world.lock");
    chmod(store, "rw-------");
    // What an earlier release left behind, after a read-only start and a console run as root.
    chmod(Files.createFile(world.resolve("world.db-wal")), "r--------");
    chmod(Files.write(world.resolve("world.db-shm"), new byte[32_768]), "r--------");
    chmod(world.resolve("world.lock"), "r--r--r--");
    try (FirnProcess server = firn("serve", "--world", world)) {
      new Crowd(server.port(), new int[Warehouse.PLAYERS], false).awaitMoves(1);
      assertThat(exits(1, "serve", "--world", world)).contains("already in use");
    }
  }

  @Test
  void whatRootMakesInAWorldIsItsOwners() throws IOException {
    assumeTrue(IS_ROOT, "only root can give files away");
    Path backup = folder.resolve("backup");
    WorldStore.inFolder(world).backup(backup);
    Files.delete(world.resolve("world.lock"));
    Files.setOwner(world, nobody());
    WorldStore.inFolder(world).restore(backup, true);
    WorldStore.inFolder(world).open().close();
    try (Stream<Path> files = Files.list(world)) {
      for (Path file : files.toList()) {
        assertThat(Files.getOwner(file)).as("%s", file).isEqualTo(nobody());
      }
    }
  }

  @Test
  void aFolderThatMayNotBeEnteredIsNotTakenForEmpty() throws IOException {
    chmod(world, "---------");
    assertThat(exits(1, "check", "--world", world)).contains("permission denied");
    chmod(world, "rwx------");
  }
}
