package dev.firn.lang.textdump;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Access;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpLoaderTest {
  @TempDir Path folder;

  private LoadedWorld load(String text) throws IOException {
    return LoadedWorld.of(folder, text);
  }

  @Test
  void eachObjectHasItsOwnValueOfAnAncestorsVariable() throws Exception {
    LoadedWorld world =
        load(
            """
            new object $lamp: $root;
            var fuel = 3;
            var unset;
            public method .fuel() {
                return [fuel, unset];
            };
            new object $torch: $lamp;
            var $lamp fuel = [1, \\
            2];
            """);

    assertThat(world.eval("root", "[$lamp.fuel(), $torch.fuel()]"))
        .isEqualTo("[[3, 0], [[1, 2], 0]]");
    assertThat(world.remarks).isEmpty();
  }

  @Test
  void methodsKeepTheirAccessFlagsAndSource() throws Exception {
    LoadedWorld world =
        load(
            """
            PRIVATE method $sys.go(): nooverride, locked, shiny {
                if (1)

                    return 2; // two
            };
            """);

    Method method = world.object("sys").method(Symbol.of("go"));
    assertThat(method.access()).isEqualTo(Access.PRIVATE);
    assertThat(method.flags()).containsExactlyInAnyOrder(MethodFlag.NOOVERRIDE, MethodFlag.LOCKED);
    assertThat(method.source()).containsExactly("if (1)", "", "    return 2; // two");
    assertThat(world.remarks).containsExactly("1: ignored the unknown flag shiny");
  }

  @Test
  void valuesMayNameObjectsThatComeLater() throws Exception {
    LoadedWorld world =
        load(
            """
            var friends = [$late, $never];
            new object #2: $root;
            new object $late: #2;
            """);

    assertThat(world.eval("root", "friends")).isEqualTo("[$late, #4]");
    assertThat(world.parents("late")).isEqualTo("[#2]");
    assertThat(world.remarks).containsExactly("1: $never is never defined; it stands as #4");
  }

  @Test
  void nameTiesNumberBeforeOrAfterTheObject() throws Exception {
    LoadedWorld world =
        load(
            """
            name $early #40;
            new object $early: $root;
            new object #50: #40;
            name $late #50;
            """);

    assertThat(world.object("early").id()).isEqualTo(40);
    assertThat(world.object("late").id()).isEqualTo(50);
    assertThat(world.database.nextId()).isEqualTo(51);
  }

  @Test
  void oldRemovesAndParentAdds() throws Exception {
    LoadedWorld world =
        load(
            """
            object $a: $root;
            object $gone: $root;
            object $b: $root;
            var x = 1;
            method .m();
            old object $gone;
            as $b;
            old var x;
            old method .m();
            parent $a;
            old parent $root;
            """);

    assertThat(world.object("gone")).isNull();
    assertThat(world.parents("b")).isEqualTo("[$a]");
    assertThat(world.eval("b", "[(| x |), (| .m() |)]")).isEqualTo("[~varnf, ~methodnf]");
  }

  @Test
  void newReplacesAnObjectButKeepsItsNumber() throws Exception {
    LoadedWorld world = load("new object $a: $root;\nvar x = 1;\nnew object $a: $sys;");

    assertThat(world.object("a").id()).isEqualTo(2);
    assertThat(world.eval("a", "x")).isEqualTo("~varnf");
  }

  @Test
  void evalRunsInItsTurnAndItsFailureIsReported() throws Exception {
    LoadedWorld world =
        load(
            """
            var n = 1;
            eval {
                n *= 10;
                n / 0;
            };
            eval {
                n++;
            };
            """);

    assertThat(world.eval("root", "n")).isEqualTo("11");
    assertThat(world.remarks).containsExactly("2: ~div");
  }

  @Test
  void saysWhatANativeThatFirnLacksWillDo() throws Exception {
    LoadedWorld world =
        load(
            """
            new object $tool: $root;
            method .plane(): native;
            method .sand(): native {
                // Done by the driver.
            };
            method .file(): native {
                return 7;
            };
            """);

    assertThat(world.eval("tool", "[.plane(), .sand(), .file()]")).isEqualTo("[$tool, $tool, 7]");
    assertThat(world.remarks)
        .satisfiesExactly(
            remark ->
                assertThat(remark).startsWith("2: ").endsWith("does nothing and returns this()"),
            remark ->
                assertThat(remark).startsWith("3: ").endsWith("does nothing and returns this()"),
            remark -> assertThat(remark).startsWith("6: ").endsWith("its ColdC body will run"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          driver method $port.connect() => a, b, c        => every connection will stay silent
          public method $port.connect() => a, b, c        => but this takes (a, b, c)
          public method $sys.connect()  => a, b           => every connection will stay silent
          driver method $port.parse()   => a, b           => no input will arrive
          driver method $port.disconnect() => why         => the server calls disconnect()
          driver method $port.failed()  => error          => failed(task_id, error)
          public method $root.startup() => a, b           => the world will not start
          driver method $sys.signal()   => name, number   => no signal
          driver method $port.connect() => a, b, c, @rest =>
          driver method $port.connect() => task           =>
          public method $road.connect() => a, b, c        =>
          public method $road.parse()   => a, b, c        =>
          public method $road.startup() => a, b           =>
          """)
  void warnsOfAMethodThatTheServerCannotCall(String header, String parameters, String warning)
      throws Exception {
    LoadedWorld world =
        load(
            """
            new object $road: $root;
            new object $port: $root;
            method .parse() {
                arg bytes;
            };
            %s {
                arg %s;
            };
            """
                .formatted(header, parameters));

    assertThat(world.remarks)
        .hasSize(warning == null ? 0 : 1)
        .allSatisfy(remark -> assertThat(remark).startsWith("6: ").contains(warning));
  }

  @Test
  void nativesAreAddedRenamedOrOverridden() throws Exception {
    assertThat(load("new object $tool: $root;").eval("tool", ".saw()")).isEqualTo("\"tool.saw\"");

    LoadedWorld world =
        load(
            """
            new object $tool: $root;
            method .cut(): native;
            bind_native .saw() .cut();
            method .drill() {
                return 7;
            };
            """);
    assertThat(world.eval("tool", "[.cut(), (| .saw() |), .drill()]"))
        .isEqualTo("[\"tool.saw\", ~methodnf, 7]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          var x = 1;¶frobnicate $x;       | 2 | expected object, var, method
          new object $a;                  | 1 | $a needs parents
          new object $a: $b;              | 1 | the parent $b of $a is not defined yet
          new object $a: $root            | 1 | expected ";", found the end of the line
          new object #-4: $root;          | 1 | no object can have the number #-4
          ¶var x = [1, 2;                 | 2 | in the value of x: expected "]"
          var x = "open;                  | 1 | has no closing quote
          var x = 1 + 2;                  | 1 | expected ";"
          var x = 99999999999999999999;   | 1 | does not fit in 64 bits
          var x = \\                      | 1 | the file ends after a backslash
          method .m() {¶    return 1;     | 1 | this block never ends
          method .m(a) {¶};               | 1 | parameters go in an arg line
          ¶method .m() {¶1;¶1 +;¶};       | 4 | expected an expression
          eval {¶nosuch();¶};             | 2 | nosuch
          method $no.m();                 | 1 | $no is not defined yet
          bind_native .saw() .cut();      | 1 | has no method .cut() flagged native
          object $a: $root;¶parent $a;    | 2 | $a
          object $a: $root;¶old parent #1; | 2 | would have no parent left
          """)
  void badDumpIsRefusedWithFileLineAndCause(String text, int line, String cause) {
    assertThatThrownBy(() -> load(text.replace('¶', '\n')))
        .isInstanceOf(DumpException.class)
        .hasMessageStartingWith(folder.resolve("dump.cdc") + ":" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void noBreakSpaceIsNamed() {
    assertThatThrownBy(() -> load("var" + (char) 0xA0 + "x;")).hasMessageContaining("U+00A0");
  }

  @Test
  void dumpReadsTheSameHoweverItWasSaved() throws Exception {
    String clean =
        """
        new object $cafe: $root;
        var menu = ["café – 3 €", \\
        "tea"];
        method .order() {
            if (menu)
                return "voilà";
        };
        """;
    String expected = load(clean).export();

    for (byte[] saved :
        List.of(
            ((char) 0xFEFF + clean).getBytes(UTF_8),
            clean.replace("\n", "\r\n").getBytes(UTF_16),
            clean.getBytes(UTF_16LE),
            clean.getBytes(Charset.forName("windows-1252")),
            clean.replace("    ", "\t").replace("new ", "new\t").getBytes(UTF_8),
            clean.replace("\n", " \t\n").getBytes(UTF_8),
            clean.strip().getBytes(UTF_8))) {
      Path file = Files.write(folder.resolve("saved.cdc"), saved);
      assertThat(new LoadedWorld(file).export()).isEqualTo(expected);
    }
  }

  @Test
  void folderLoadsInTheOrderOfItsLists() throws Exception {
    Files.writeString(folder.resolve("+CORE"), "z\r\n");
    Files.writeString(folder.resolve("+INDEX"), "\na \nz\n");
    Files.writeString(folder.resolve("z.cdc"), "new object $z: $root;");
    Files.writeString(folder.resolve("a.cdc"), "new object $a: $z;");
    Files.writeString(folder.resolve("stray.cdc"), "new object $stray: $root;");

    LoadedWorld world = new LoadedWorld(folder);

    assertThat(world.parents("a")).isEqualTo("[$z]");
    assertThat(world.object("stray")).isNull();
    assertThat(world.remarks).containsExactly("0: left out: +CORE and +INDEX omit it");
  }

  @ParameterizedTest
  @CsvSource({"absent, there is no file", "../elsewhere, is outside the folder"})
  void folderMustHoldWhatItLists(String name, String cause) throws Exception {
    Files.writeString(folder.resolve("+INDEX"), "\n" + name);

    assertThatThrownBy(() -> new LoadedWorld(folder))
        .hasMessageContaining("+INDEX:2: ")
        .hasMessageContaining(cause);
  }
}
