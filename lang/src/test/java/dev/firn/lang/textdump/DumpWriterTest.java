package dev.firn.lang.textdump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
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
import dev.firn.db.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpWriterTest {
  @TempDir Path folder;
  @TempDir Path split;
  private final Random random = new Random(7);

  private LoadedWorld load(String text) throws IOException {
    return LoadedWorld.of(folder, text);
  }

  private LoadedWorld reloaded(LoadedWorld world) throws IOException {
    String export = world.export();
    LoadedWorld copy = load(export);
    assertThat(copy.export()).isEqualTo(export);
    assertThat(copy.remarks).isEmpty();
    return copy;
  }

  @Test
  void exportReadsAsSource() throws Exception {
    String dump =
        """
        // dialect: classic
        // next object: #9

        name $lamp #5;

        object $root;

        object $sys: $root;

        new object $lamp: $root;

        var $lamp near = [$lamp, #7, '"two words", '""];

        protected method .light(): nooverride {
            // Lit.

            return 1;
        };
        """;

    assertThat(load(dump).export()).isEqualTo(dump);
  }

  @Test
  void everyValueSurvives() throws Exception {
    LoadedWorld world = load("new object $box: $root;");
    ColdObject box = world.object("box");
    for (int i = 0; i < 500; i++) {
      box.put(box.id(), Symbol.of(i + oddText()), anyValue(3));
    }
    for (double edge : new double[] {-0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, 1e22}) {
      box.put(box.id(), Symbol.of("edge " + edge), Real.of(edge));
    }
    box.put(box.id(), Symbol.of("least"), Int.of(Long.MIN_VALUE));

    assertThat(reloaded(world).object("box").bindings()).isEqualTo(box.bindings());
  }

  @Test
  void typedTextCannotEndItsBlockOrStartDirective() throws Exception {
    LoadedWorld world = load("");
    List<String> source = List.of("if (1) {", "};", "// ends in \\", "\treturn \"open  ", ";");
    world.object("root").putMethod(Symbol.of("m"), source);
    world.object("root").putMethod(Symbol.of("x() {\"; old"), List.of());

    LoadedWorld copy = reloaded(world);

    assertThat(copy.eval("root", ".m()")).isEqualTo("\"open  \"");
    assertThat(copy.object("root").methods()).hasSize(2);
  }

  @Test
  void anyFamilyKeepsItsNumbersNamesAndParents() throws Exception {
    for (int round = 0; round < 100; round++) {
      LoadedWorld world = load("");
      growFamily(world.database);

      Database copy = reloaded(world).database;

      assertThat(copy.ids()).isEqualTo(world.database.ids());
      assertThat(copy.nextId()).isEqualTo(world.database.nextId());
      for (long id : copy.ids()) {
        assertThat(copy.nameOf(id)).isEqualTo(world.database.nameOf(id));
        assertThat(copy.find(id).parentRefs()).isEqualTo(world.database.find(id).parentRefs());
      }
    }
  }

  @Test
  void childrenKeepTheirOrder() throws Exception {
    LoadedWorld world = load("object #9: $sys;\nobject #3: $sys;\nobject #5: $sys;");

    assertThat(reloaded(world).object("sys").children())
        .isEqualTo(ListValue.of(Ref.of(9), Ref.of(3), Ref.of(5)));
  }

  @Test
  void nativesStayRenamedDeletedOrMoved() throws Exception {
    LoadedWorld world =
        load("new object $tool: $root;\nmethod .cut(): native;\nbind_native .saw() .cut();");
    world.object("tool").removeMethod(Symbol.of("drill"));
    assertThat(reloaded(world).eval("tool", "[.cut(), (| .saw() |), (| .drill() |)]"))
        .isEqualTo("[\"tool.saw\", ~methodnf, ~methodnf]");

    world.object("tool").setName(Symbol.of("kit"));
    assertThat(reloaded(world).eval("kit", ".cut()")).isEqualTo("\"tool.saw\"");
  }

  @Test
  void splitExportLoadsAsTheSameWorld() throws Exception {
    LoadedWorld world = load("object $Case: $root;\nobject $case: $root;\nobject #7: $case;");

    DumpExport.toFolder(world.writer(), split);

    assertThat(new LoadedWorld(split).export()).isEqualTo(world.export());
    assertThat(files()).containsKeys("+CORE", "+INDEX", "Case.cdc", "object-3.cdc", "object-7.cdc");
  }

  @Test
  void changedMethodChangesOneLineOfOneFile() throws Exception {
    LoadedWorld world = load("object $a: $root;\nmethod .m() {\n1;\n};\nmethod .n();");
    DumpExport.toFolder(world.writer(), split);
    Map<String, String> expected = files();
    expected.compute("a.cdc", (name, text) -> text.replace("    1;", "    2;"));

    world.object("a").putMethod(Symbol.of("m"), List.of("2;"));
    DumpExport.toFolder(world.writer(), split);

    assertThat(files()).isEqualTo(expected);
  }

  @Test
  void splitExportDeletesOnlyItsOwnFiles() throws Exception {
    LoadedWorld world = load("object $a: $root;");
    DumpExport.toFolder(world.writer(), split);
    Files.writeString(split.resolve("draft.cdc"), "// mine");

    world.database.destroy(world.object("a"));
    DumpExport.toFolder(world.writer(), split);

    assertThat(files()).containsKey("draft.cdc").doesNotContainKey("a.cdc");
    assertThatThrownBy(() -> DumpExport.toFolder(world.writer(), folder))
        .hasMessageContaining("holds .cdc files that no export wrote");
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> files = new HashMap<>();
    try (Stream<Path> paths = Files.list(split)) {
      for (Path path : paths.toList()) {
        files.put(path.getFileName().toString(), Files.readString(path));
      }
    }
    return files;
  }

  private void growFamily(Database database) {
    List<ColdObject> all =
        new ArrayList<>(List.of(database.find(Database.ROOT), database.find(Database.SYS)));
    for (int step = 0; step < 60; step++) {
      Collections.shuffle(all, random);
      List<ColdObject> parents = List.copyOf(all.subList(0, 1 + random.nextInt(2)));
      ColdObject object = all.get(all.size() - 1);
      int choice = random.nextInt(8);
      if (choice < 4) {
        all.add(database.create(parents));
      } else if (choice < 6) {
        object.setName(
            Symbol.of(random.nextBoolean() ? oddText() : step % 2 == 0 ? "sys" : "n" + step));
      } else if (choice == 6 && !DumpLoader.isCore(object)) {
        all.remove(object);
        database.destroy(object);
      } else if (parents.stream().noneMatch(parent -> parent.hasAncestor(object.id()))) {
        object.setParents(parents);
      }
    }
  }

  private String oddText() {
    int[] alphabet = "aZ_9 \t\"\\;/$é𐐀".codePoints().toArray();
    int[] text = random.ints(random.nextInt(5), 0, alphabet.length).map(i -> alphabet[i]).toArray();
    return new String(text, 0, text.length);
  }

  private Value anyValue(int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 10)) {
      case 0 -> Int.of(random.nextLong() >> random.nextInt(64));
      case 1 -> Real.of(random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300));
      case 2 -> Text.of(oddText());
      case 3 -> Symbol.of(oddText());
      case 4 -> ErrorCode.of(oddText());
      case 5 -> Ref.of(random.nextInt(8) - 2);
      case 6 -> Buffer.of(new byte[] {0, (byte) random.nextInt()});
      case 7 -> ListValue.of(anyValue(depth - 1), anyValue(depth - 1));
      case 8 -> Dict.EMPTY.with(anyValue(depth - 1), anyValue(depth - 1));
      default ->
          Frob.of(
              Ref.of(2), anyValue(depth - 1), random.nextBoolean() ? null : Symbol.of(oddText()));
    };
  }
}
