package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Access;
import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.object.MethodHistory;
import dev.firn.db.object.Revision;
import dev.firn.db.object.Variable;
import dev.firn.db.store.rows.Table;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.Timers;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every format version has a fixture world that every later release must open whole. A fixture is
 * what {@link #populate} stored under that version, with {@link #attach} from version 2 on, and is
 * never made again.
 */
class FormatsTest {
  @TempDir Path folder;

  /** Uses every table of version 1, every type of value and every kind of edit. */
  static void populate(Database database) {
    ColdObject root = database.create(Database.ROOT, List.of());
    ColdObject sys = database.create(Database.SYS, List.of(root));
    ColdObject child = database.create(7, List.of(sys, root));
    root.setName(Symbol.of("root"));
    sys.setName(Symbol.of("sys"));
    for (Access access : Access.values()) {
      root.putMethod(
          Symbol.of(access.label()), List.of("", "return \"é😀\";"), access, Set.of(), null);
    }
    for (MethodFlag flag : MethodFlag.values()) {
      String bound = flag == MethodFlag.NATIVE ? "string.length" : null;
      sys.putMethod(Symbol.of(flag.label()), List.of(), Access.PUBLIC, Set.of(flag), bound);
    }
    ListValue scalars =
        ListValue.of(
            Int.of(Long.MIN_VALUE),
            Real.of(-0.1),
            Text.of("é😀"),
            Ref.NONE,
            Symbol.of("two words"),
            ErrorCode.RANGE,
            Buffer.of(new byte[] {0, -1}),
            Frob.of(root.ref(), Dict.EMPTY),
            Frob.of(sys.ref(), ListValue.EMPTY, Symbol.of("handler")));
    Text text = Text.of("text ".repeat(200));
    Dict dict = Dict.EMPTY.with(Int.ZERO, scalars).with(Int.ONE, text).with(Ref.NONE, Int.ONE);
    root.put(root.id(), Symbol.of("shared"), ListValue.of(text, ListValue.of(text)));
    Variable variable = root.addVariable(Symbol.of("value"));
    child.set(variable, dict);
    database.commit().join();
    child.set(variable, dict.with(Int.ONE, text.concat(Text.of("more"))).without(Ref.NONE));
  }

  /** Uses the tables that version 2 added. */
  static void attach(Database database) {
    Timers timers = database.timers();
    timers.remove(timers.add(7, 7, "public", ListValue.EMPTY, 1, 0));
    timers.add(7, 0, "public", ListValue.of(Text.of("é😀")), 1_800_000_000_000_000L, 0);
    Timer repeating = timers.add(0, 7, "protected", ListValue.EMPTY, 1_700_000_000_000_000L, 10);
    timers.replace(repeating, repeating.withFailures(2));
    timers.setScale(-3_600_000_000L, 1_600_000_000_000_000L);
    ColdObject root = database.find(Database.ROOT);
    MethodHistory history = database.history();
    history.record(root, Symbol.of("private"), new Authorship(1000, 7, "#7", "code"));
    history.record(root, Symbol.of("new"), new Authorship(2000, -1, "Zoë", "push"));
    history.record(database.find(0), Symbol.of("forked"), new Authorship(3000, 0, "$sys", "undo"));
    database.annotations().put(root, "clé", new byte[] {0, -1});
  }

  private static List<String> describeAttachments(Database database) {
    List<String> lines = new ArrayList<>(List.of(database.timers().totals().toString()));
    for (long id : database.ids()) {
      for (Timer timer : database.timers().of(id)) {
        lines.add(
            List.of(timer.place(), id, timer.owner(), timer.period(), timer.failures())
                + timer.method()
                + timer.arguments());
      }
      for (String name : database.history().changedMethods(id)) {
        for (Revision revision : database.history().of(id, Symbol.of(name))) {
          lines.add(revision + " " + database.history().earlier(revision));
        }
      }
      database
          .annotations()
          .of(id)
          .forEach((key, bytes) -> lines.add(id + key + Arrays.toString(bytes)));
    }
    return lines;
  }

  @Test
  void everyFixtureOpensWhole() throws IOException {
    for (int version = 1; version <= Table.FORMAT_VERSION; version++) {
      Database expected = Database.inMemory(Dialect.GENESIS);
      populate(expected);
      if (version >= 2) {
        attach(expected);
      }
      Path world = Files.createDirectory(folder.resolve("version" + version));
      try (InputStream fixture = getClass().getResourceAsStream("format-" + version + ".db")) {
        Files.copy(fixture, world.resolve(WorldFolder.STORE));
      }
      try (Database database = WorldFolder.open(world, StoreOptions.DEFAULT)) {
        assertThat(Worlds.describe(database)).isEqualTo(Worlds.describe(expected));
        assertThat(describeAttachments(database)).isEqualTo(describeAttachments(expected));
      }
      assertThat(WorldFolder.check(world).objects()).isEqualTo(3);
    }
  }
}
