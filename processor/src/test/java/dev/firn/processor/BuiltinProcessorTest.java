package dev.firn.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltinProcessorTest {
  private static final String DECLARED = "@Function(name = \"f\", help = \"Help.\") ";

  @TempDir Path output;

  @Test
  void writesAdaptersAndACatalogThatCompile() throws IOException {
    List<String> errors =
        compile(
            """
            @Function(name = "f", help = "A \\"quote\\".", swapsInGenesis = true)
            @Native(name = "string.f")
            static long f(Task task, Limits limits, Text one, double two,
                @Default("'a") Symbol threeWords, @Nullable Int four, Value... more) { return 0; }
            """);

    assertThat(errors).isEmpty();
    assertThat(Files.readString(output.resolve("dev/firn/builtins/Catalog.java")))
        .contains("f(string one, float two[, symbol three_words = 'a[, integer four, @more]])")
        .contains("$string.f(float two, string one[");
    assertThat(output.resolve("sample/SampleAdapters.class")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          long f() => must be static
          private static long f() => not private
          static int f() => must return a Value
          static long f(int n) => int is no ColdC type
          static long f(String s) => java.lang.String is no ColdC type
          static long f(Text s, Task task) => injected parameters must come first
          static long f(@Nullable Text s, Text t) => required argument cannot follow
          static long f(@Nullable long n) => a primitive needs @Default
          static long f(@Default("1") Text s) => the default 1 is not a string
          static long f(Text... rest) => the rest must be Value...
          static long f() throws Exception => throws only ColdError
          @Native(name = "nodot") static long f() => such as string.length
          @Function(name = "f", help = "Again.") static long f() => f is already declared
          @Function(name = "g", help = "") static long f() => g needs help text
          @Function(name = "g", help = "G.", swapsInGenesis = true) static long f(Text s) => two required
          """)
  void refusesAWrongDeclaration(String header, String message) {
    assertThat(compile(DECLARED + header + " { return 0; }"))
        .singleElement()
        .asString()
        .contains(message);
  }

  private List<String> compile(String member) {
    String source =
        """
        package sample;
        import dev.firn.db.value.*;
        import dev.firn.lang.function.*;
        import dev.firn.lang.task.Task;
        import org.jspecify.annotations.Nullable;
        class Sample { %s }
        """
            .formatted(member);
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Sample.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    JavaCompiler.CompilationTask task =
        ToolProvider.getSystemJavaCompiler()
            .getTask(
                null, null, diagnostics, List.of("-d", output.toString()), null, List.of(file));
    task.setProcessors(List.of(new BuiltinProcessor()));
    task.call();
    return diagnostics.getDiagnostics().stream().map(each -> each.getMessage(Locale.ROOT)).toList();
  }
}
