package dev.firn.server.lsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.firn.server.fixture.FirnProcess;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LspProcessTest {
  private static final String HEADER = "Content-Length: ";

  @Test
  @Timeout(120)
  void writesNothingButTheProtocolWhateverItIsSent(@TempDir Path folder) throws Exception {
    Process server =
        new ProcessBuilder(FirnProcess.command("lsp", "--stdio"))
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      try (OutputStream in = server.getOutputStream()) {
        for (String message :
            List.of(
                "'id':1,'method':'initialize','params':{'capabilities':{}}",
                "'id':2,'method':'no/such/request'",
                "'method':'textDocument/didOpen','params':{",
                "'id':3,'method':'textDocument/hover','params':{'textDocument':{'uri':'x:y'},'position':{'line':9,'character':9}}",
                "'id':4,'method':'shutdown'")) {
          String json = ("{'jsonrpc':'2.0'," + message + "}").replace('\'', '"');
          in.write((HEADER + json.length() + "\r\n\r\n" + json).getBytes(ISO_8859_1));
        }
      }
      String out = new String(server.getInputStream().readAllBytes(), ISO_8859_1);
      List<String> answers = new ArrayList<>();
      while (!out.isEmpty()) {
        assertThat(out).startsWith(HEADER);
        int start = out.indexOf("\r\n\r\n") + 4;
        int end = start + Integer.parseInt(out.substring(HEADER.length(), start).strip());
        JsonObject answer = JsonParser.parseString(out.substring(start, end)).getAsJsonObject();
        answers.add(answer.get("id") + (answer.has("error") ? " error" : " result"));
        out = out.substring(end);
      }
      assertThat(answers).contains("1 result", "2 error", "3 result", "4 result");
      assertThat(server.waitFor()).isZero();
    } finally {
      server.destroyForcibly();
    }
  }
}
