package dev.firn.builtins.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.GenesisAnswers;
import dev.firn.builtins.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFunctionsTest {
  @TempDir Path world;
  private final Scratch scratch = new Scratch();
  private final WorldFiles files = new WorldFiles(() -> world, 1);

  @BeforeEach
  void furnish() throws IOException {
    write("root/a.txt", "one\ntwo\nthree\n");
    write("root/odd.txt", "a\tb\r\n\nc\u0007d\nlast");
    write("root/d/x", "");
    write("root/d/.hidden", "");
    script("dbbin/exit", "exit $1");
    script("dbbin/note", "printf '%s\\n' \"$@\" >root/note");
    scratch.engine().provide(WorldFiles.class, files);
    scratch.engine().provide(Programs.class, new Programs(() -> world, 1));
  }

  @AfterEach
  void closeFiles() {
    files.close();
  }

  /** What Genesis 1.2's coldcc answered, in a folder furnished as above. */
  static Stream<Arguments> recorded() throws IOException {
    return GenesisAnswers.beside(FileFunctionsTest.class);
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void agreesWithGenesis(String code, String answer) {
    assertThat(scratch.eval("var a; " + code)).as(code).isEqualTo(answer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fopen(\"file\")",
        "fopen(\"file\", \">\")",
        "fopen(\"folder/secret\")",
        "fopen(\"folder/new\", \">\")",
        "fopen(\"dangling\", \">\")",
        "files(\"folder\")",
        "fstat(\"file\")",
        "fchmod(\"777\", \"file\")",
        "fmkdir(\"folder/new\")",
        "fremove(\"folder/secret\")",
        "frename(\"folder/secret\", \"mine\")",
        "frename(\"a.txt\", \"folder/new\")",
        "frename(\"a.txt\", \"../dbbin/new\")",
        "execute(\"link\", [])",
        "execute(\"../outside/secret\", [])"
      })
  void noNameOrLinkLeadsOutOfItsFolder(String call) throws IOException {
    Path secret = script("outside/secret", "exit 0");
    Files.createSymbolicLink(world.resolve("root/file"), secret);
    Files.createSymbolicLink(world.resolve("root/folder"), Path.of("../outside"));
    Files.createSymbolicLink(world.resolve("root/dangling"), world.resolve("outside/new"));
    Files.createSymbolicLink(world.resolve("dbbin/link"), secret);
    assertThat(scratch.eval("return " + call + ";")).isEqualTo("~perm");
    assertThat(secret).content().contains("exit 0");
    assertThat(world.resolve("outside/new")).doesNotExist();
  }

  @Test
  void anAbsolutePathStartsAtTheFolder() throws IOException {
    Path secret = script("outside/secret", "exit 0");
    assertThat(scratch.eval("return fopen(\"" + secret + "\");")).isEqualTo("~file");
    assertThat(scratch.eval("return execute(\"" + secret + "\", []);")).isEqualTo("65280");
  }

  @Test
  void aLinkThatStaysInsideIsFollowed() throws IOException {
    Files.createSymbolicLink(world.resolve("root/d/link"), Path.of("../a.txt"));
    assertThat(scratch.eval("fopen(\"d/link\"); return fread();")).isEqualTo("\"one\"");
  }

  @Test
  void theFolderItselfStays() {
    assertThat(scratch.eval("return frename(\"/\", \"d/moved\");")).isEqualTo("~file");
    assertThat(scratch.eval("return frmdir(\".\");")).isEqualTo("~file");
  }

  @Test
  void linesAreUtf8() {
    assertThat(
            scratch.eval(
                "fopen(\"n\", \"+>\"); fwrite(\"né😀\"); fseek(0, 'SEEK_SET); return fread();"))
        .isEqualTo("\"né😀\"");
    assertThat(world.resolve("root/n")).content(UTF_8).isEqualTo("né😀\n");
  }

  @Test
  void aHugeReadGivesOnlyWhatIsThere() {
    assertThat(
            scratch.eval(
                "fopen(\"a.txt\", \"-\"); return [(| fread(-1) |), buflen(fread(9000000000))];"))
        .isEqualTo("[~range, 14]");
  }

  @Test
  void openFilesAreCountedUntilTheirObjectIsDestroyed() {
    String code =
        """
        var first, second;
        add_method(["return (> fopen(\\"a.txt\\")[2] <);"], 'open);
        add_method(["destroy();"], 'vanish);
        first = create([this()]);
        second = create([this()]);
        return [first.open(), (| second.open() |), first.vanish() && 0, second.open()];
        """;
    assertThat(scratch.eval(code)).isEqualTo("[14, ~limit, 0, 14]");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(world.resolve(name).getParent());
    return Files.writeString(world.resolve(name), text);
  }

  private Path script(String name, String line) throws IOException {
    return Files.setPosixFilePermissions(
        write(name, "#!/bin/sh\n" + line + "\n"), PosixFilePermissions.fromString("rwx------"));
  }
}
