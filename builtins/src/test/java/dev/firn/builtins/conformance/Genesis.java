package dev.firn.builtins.conformance;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Answers cases in Genesis: in its compiler, which runs {@code eval} blocks, or in its server. */
final class Genesis {
  private static final int PATIENCE_SECONDS = 10;
  private static final String MARK = "answer:";

  private final Path build;
  private final Path folder;
  private final boolean isServed;
  private final String world =
      Probe.FURNISHED.stream().map(Case::text).collect(Collectors.joining("\n"));

  Genesis(Path build, Path folder, boolean isServed) {
    this.build = build;
    this.folder = folder;
    this.isServed = isServed;
  }

  /** The answers from one run, in order. They stop short where Genesis crashes or hangs. */
  List<Case> answer(List<String> codes) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("cases.cdc"), world + "object $sys;\n" + asking(codes));
    String output = run(build.resolve("coldcc").toString(), "-f", "-W", "-t", "cases.cdc");
    if (isServed) {
      // In a network namespace of its own, where it can reach nothing.
      String server = build.resolve("genesis").toString();
      output =
          run("unshare", "-rn", server, ".", "-f", "-ld", "stdout", "-lg", "stderr", "-lp", "pid");
    }
    List<Case> answers = new ArrayList<>();
    for (String line : output.split("\n")) {
      int mark = line.indexOf(MARK);
      if (mark >= 0 && answers.size() < codes.size()) {
        answers.add(Case.answered(codes.get(answers.size()), line.substring(mark + MARK.length())));
      }
    }
    return answers;
  }

  /** The answer from a run of its own. */
  Case answerAlone(String code) throws IOException, InterruptedException {
    return answer(List.of(code)).stream().findFirst().orElse(new Case(code, null, Case.CRASH));
  }

  private String asking(List<String> codes) {
    String each = isServed ? "%s\n" : "eval {\n%s\n};\n";
    String questions =
        codes.stream()
            .map(code -> "dblog(\"%s\" + $probe.answer(%s));".formatted(MARK, Samples.quote(code)))
            .map(each::formatted)
            .collect(Collectors.joining());
    return isServed
        ? "driver method .startup() {\narg options;\n" + questions + "shutdown();\n};\n"
        : questions;
  }

  private String run(String... command) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    return Files.readString(output, StandardCharsets.ISO_8859_1);
  }
}
