package dev.firn.server.world;

import static java.util.Objects.requireNonNull;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.server.push.FileSet;
import dev.firn.server.push.Upgrade;
import dev.firn.server.settings.ConfigFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a new world from the ColdC in {@code config/world}. */
public final class StarterWorld {
  /** No two of these are easily mistaken for each other. */
  private static final String PASSWORD_CHARACTERS = "abcdefghijkmnpqrstuvwxyz23456789";

  private static final int PASSWORD_LENGTH = 16;

  private StarterWorld() {}

  /** Makes the world, whole or not at all, with this password for {@code admin}. */
  public static void create(Path folder, String adminPassword) {
    create(WorldStore.inFolder(folder), adminPassword);
  }

  /** The same in a store of either kind. */
  public static void create(WorldStore store, String adminPassword) {
    if (adminPassword.chars().anyMatch(Character::isISOControl)) {
      throw new ServerException(
          "the admin password holds a control character, which nobody could type");
    }
    make(store, adminPassword);
  }

  /** A world whose admin cannot log in yet, made without the time that a hash takes. */
  public static void createWithoutPassword(WorldStore store) {
    make(store, null);
  }

  private static void make(WorldStore store, @Nullable String adminPassword) {
    try (ConfigFolder config = new ConfigFolder()) {
      Path files = config.resolve("world");
      store.create(Dialect.CLASSIC, database -> fill(database, files, adminPassword));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This release's files, for an upgrade. */
  public static FileSet files() {
    try (ConfigFolder config = new ConfigFolder()) {
      return FileSet.read(List.of(config.resolve("world")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A password of 80 random bits. */
  public static String randomPassword() {
    StringBuilder password = new StringBuilder();
    new SecureRandom()
        .ints(PASSWORD_LENGTH, 0, PASSWORD_CHARACTERS.length())
        .forEach(index -> password.append(PASSWORD_CHARACTERS.charAt(index)));
    return password.toString();
  }

  /** Whether a world grew from the starter world, and so wants telnet on one port of our choice. */
  static boolean isOriginOf(Database database) {
    return Upgrade.appliesTo(database);
  }

  private static void fill(Database database, Path files, @Nullable String adminPassword) {
    Engine engine =
        new Engine(database, Catalog.of(Dialect.CLASSIC), EngineOptions.SCRIPT, Runnable::run);
    try (ScriptDriver driver = new ScriptDriver(engine, ServingDriver.WORLD_LOG::info)) {
      DumpLoader.load(
          Dump.open(files),
          engine,
          (where, failure) -> {
            throw new ServerException(where + ": " + failure);
          });
      driver.finishTasks();
      Upgrade.recordBase(FileSet.read(List.of(files)), database);
      if (adminPassword == null) {
        return;
      }
      ColdObject sys = requireNonNull(database.find(Database.SYS));
      Traceback failure =
          engine
              .start(sys, Symbol.of("set_password"), Text.of("admin"), Text.of(adminPassword))
              .failure();
      if (failure != null) {
        throw new ServerException("the admin password was refused: " + failure.message());
      }
    }
  }
}
