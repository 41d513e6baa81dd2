package dev.firn.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java in docs/java-api.md. A comment after a println is what it prints. */
class DocumentedExamplesTest {
  @Test
  void printWhatTheirCommentsSay(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/java-api.md"));
    String blocks =
        Regex.compile("```java\n(.*?)```").findAll(page).stream()
            .map(block -> "{" + block.group(1).replace("System.out", "out") + "}")
            .collect(Collectors.joining());
    Path source = folder.resolve("Examples.java");
    Files.writeString(
        source,
        "import dev.firn.regex.*; import java.util.*; public class Examples {"
            + (" public static void run(java.io.PrintStream out) {" + blocks + "}}"));
    Path library = Path.of(Regex.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String[] arguments = {
      "-proc:none", "-encoding", "UTF-8", "-cp", library.toString(), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader
          .loadClass("Examples")
          .getMethod("run", PrintStream.class)
          .invoke(null, new PrintStream(printed, true, UTF_8));
    }
    List<String> promised =
        Regex.compile("println.*; +// (.*)", Flag.NEWLINE).findAll(blocks).stream()
            .map(comment -> comment.group(1))
            .toList();
    assertThat(printed.toString(UTF_8).lines()).isNotEmpty().containsExactlyElementsOf(promised);
  }
}
