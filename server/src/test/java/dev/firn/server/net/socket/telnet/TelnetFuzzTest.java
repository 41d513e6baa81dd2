package dev.firn.server.net.socket.telnet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.Signal;
import java.util.List;

/** Replays the files in TelnetFuzzTestInputs; with JAZZER_FUZZ=1, makes new inputs from them. */
class TelnetFuzzTest {
  /** Above the size that a connection holds for free, so that the budget comes into play. */
  private static final int LINE_BYTES = 1500;

  @FuzzTest
  void anyStreamGivesTheSameCleanLinesInAnyPieces(byte[] input) {
    String stream = new String(input, ISO_8859_1);
    assertThat(play(stream, 1 + input.length % 7)).isEqualTo(play(stream, input.length));
  }

  private static List<Object> play(String stream, int pieceLength) {
    ByteBudget budget = new ByteBudget(Long.MAX_VALUE);
    Session session = new Session(LINE_BYTES, budget).world(Signal.HIDE_INPUT);
    for (int at = 0; at < stream.length(); at += pieceLength) {
      session.type(stream.substring(at, Math.min(stream.length(), at + pieceLength)));
    }
    session.world(stream).world(Signal.PROMPT).channel.close();

    assertThat(budget.used()).isZero();
    assertThat(session.info.client() + session.info.terminal()).matches(TelnetFuzzTest::isClean);
    assertThat(session.lines)
        .allMatch(line -> line.endsWith("\r\n") && isClean(line.substring(0, line.length() - 2)));
    // Compressed bytes depend on where the flushes fell.
    String sent = session.sent();
    int marker = sent.indexOf(Session.SB + Session.MCCP2 + Session.SE);
    return List.of(
        session.lines,
        session.messages,
        session.info,
        marker < 0 ? sent : sent.substring(0, marker));
  }

  private static boolean isClean(String text) {
    return text.chars().noneMatch(c -> c != '\t' && Character.isISOControl(c));
  }
}
