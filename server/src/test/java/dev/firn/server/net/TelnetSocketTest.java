package dev.firn.server.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.settings.Protocol;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a whole telnet listener shows. */
class TelnetSocketTest {
  private final TestWorld world = new TestWorld("");

  @AfterEach
  void stop() {
    world.close();
  }

  /** Clients differ in which byte of IAC DM they mark as urgent. */
  @ParameterizedTest
  @CsvSource({"fff4ff, f2, ''", "fff4, ff, f2"})
  void aSynchLeavesTheNextCommandWhole(String before, String urgent, String after)
      throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), world.port(Protocol.TELNET))) {
      socket.setSoTimeout((int) TestWorld.PATIENCE.toMillis());
      BufferedReader in =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
      assertThat(in.readLine()).endsWith("hello");
      socket.getOutputStream().write(HexFormat.of().parseHex(before));
      socket.sendUrgentData(HexFormat.fromHexDigits(urgent));
      socket.getOutputStream().write(HexFormat.of().parseHex(after));
      socket.getOutputStream().write("look\r\n".getBytes(ISO_8859_1));
      assertThat(in.readLine()).isEqualTo("look");
    }
  }

  @Test
  void noTypedCharacterReordersOrBreaksALine() {
    try (TestClient client = world.client()) {
      assertThat(
              client
                  .send(
                      "a\u202A\u202B\u202C\u202D\u202Eb\u2066\u2067\u2068\u2069c\u2028\u2029d\u2027\u202F\u2065\u206Aשלום")
                  .readLine())
          .isEqualTo(
              "a"
                  + "\u200B".repeat(5)
                  + "b"
                  + "\u2060".repeat(4)
                  + "c\u2002\u2002d\u2027\u202F\u2065\u206Aשלום");
    }
  }

  @Test
  void norDoesOneThatCodeWritesAByteAtATime() {
    world.onLine("cwrite(`[toint(line)]);");
    try (TestClient client = world.client()) {
      for (byte b : "a\u202Eb\n".getBytes(UTF_8)) {
        long before = world.network().commandCount();
        client.send(Integer.toString(b & 0xFF));
        TestWorld.await("the byte", () -> world.network().commandCount() > before);
      }
      assertThat(client.readLine()).isEqualTo("a\u200Bb");
    }
  }
}
