package dev.firn.server.push;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Variable;
import dev.firn.db.value.Symbol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The bases of the one starter world whose release stored none. Every later world carries its own,
 * so this never changes and needs no successor.
 */
final class FirstRelease {
  private FirstRelease() {}

  /** Whether a world grew from a starter world, of this release or any other. */
  static boolean made(Database database) {
    ColdObject sys = database.find(Database.SYS);
    Variable mark = sys == null ? null : sys.variable(Symbol.of("starter_world"));
    return sys != null && mark != null && sys.get(mark).isTrue();
  }

  /** By object. In the file, each stands under its object's name, and an empty line ends it. */
  static Map<String, String> bases() {
    try (InputStream in = FirstRelease.class.getResourceAsStream("first-release.tsv")) {
      String all = new String(requireNonNull(in).readAllBytes(), UTF_8).replace("\r", "").strip();
      Map<String, String> bases = new LinkedHashMap<>();
      for (String block : all.split("\n\n", -1)) {
        String[] nameAndBase = block.split("\n", 2);
        bases.put(nameAndBase[0], nameAndBase[1]);
      }
      return bases;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
