package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * Holds the public API to what was released. The file is what {@code javap -protected -constants}
 * printed for that jar; a release may add lines to it, and never change one.
 */
class ReleasedApiTest {
  @Test
  void everyReleasedSignatureRemains() throws IOException, URISyntaxException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/released_api.txt"));
    Path classes = Path.of(Regex.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
    for (String line : released) {
      if (line.endsWith("{")) {
        String type = line.replaceFirst(".*? (dev\\.firn\\.\\S+).*", "$1");
        arguments.add(classes.resolve(type.replace('.', '/') + ".class").toString());
      }
    }
    StringWriter printed = new StringWriter();
    PrintWriter out = new PrintWriter(printed);
    int status =
        ToolProvider.findFirst("javap")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));

    assertThat(status).as("%s", printed).isZero();
    assertThat(signatures(printed.toString().lines().toList()))
        .isNotEmpty()
        .containsAll(signatures(released));
  }

  /** Each member, after the declaration of its type. */
  private static List<String> signatures(List<String> lines) {
    List<String> signatures = new ArrayList<>();
    String type = "";
    for (String line : lines) {
      if (line.endsWith("{")) {
        type = line;
      } else if (line.endsWith(";")) {
        signatures.add(type + line);
      }
    }
    return signatures;
  }
}
