package dev.firn.server.net.socket.telnet;

import static dev.firn.server.net.socket.telnet.Session.CHARSET;
import static dev.firn.server.net.socket.telnet.Session.DO;
import static dev.firn.server.net.socket.telnet.Session.DONT;
import static dev.firn.server.net.socket.telnet.Session.ECHO;
import static dev.firn.server.net.socket.telnet.Session.END_OF_RECORD;
import static dev.firn.server.net.socket.telnet.Session.EOR;
import static dev.firn.server.net.socket.telnet.Session.GA;
import static dev.firn.server.net.socket.telnet.Session.GMCP;
import static dev.firn.server.net.socket.telnet.Session.IAC;
import static dev.firn.server.net.socket.telnet.Session.MCCP2;
import static dev.firn.server.net.socket.telnet.Session.MSSP;
import static dev.firn.server.net.socket.telnet.Session.NAWS;
import static dev.firn.server.net.socket.telnet.Session.SB;
import static dev.firn.server.net.socket.telnet.Session.SE;
import static dev.firn.server.net.socket.telnet.Session.SGA;
import static dev.firn.server.net.socket.telnet.Session.TTYPE;
import static dev.firn.server.net.socket.telnet.Session.WILL;
import static dev.firn.server.net.socket.telnet.Session.WONT;
import static dev.firn.server.net.socket.telnet.Session.utf8;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.handover.Signal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

class OptionsTest {
  private static final String ASK_TYPE = SB + TTYPE + "\001" + SE;

  private final Session session = new Session();

  @Test
  void offersNeitherEchoNorSga() {
    assertThat(session.offers)
        .isEqualTo(
            DO + TTYPE + DO + NAWS + WILL + EOR + WILL + CHARSET + WILL + MSSP + WILL + MCCP2 + WILL
                + GMCP);
  }

  @Test
  void refusesUnknownOptionsAndNeverAnswersARefusal() {
    assertThat(session.type(DO + "\143" + WILL + "\143" + DO + ECHO).sent())
        .isEqualTo(WONT + "\143" + DONT + "\143" + WONT + ECHO);
    assertThat(session.type(DONT + "\143" + WONT + "\143" + WONT + NAWS + DONT + EOR).sent())
        .isEmpty();
  }

  @Test
  void grantsARequestOnce() {
    assertThat(session.type(DO + SGA + DO + SGA + DO + SGA).sent()).isEqualTo(WILL + SGA);
  }

  /** Such a client loops for ever with a server that does the same. */
  @Test
  void fallsSilentWithAClientThatAnswersEverything() {
    Map<String, String> answers = Map.of(WILL, DO, DO, WILL, WONT, DONT, DONT, WONT);
    List<String> verbs = List.of(WILL, WONT, DO, DONT);
    List<String> options = List.of(ECHO, SGA, EOR, NAWS, GMCP, "\143");
    Random random = new Random(1143);
    for (int round = 0; round < 500; round++) {
      session.world(random.nextBoolean() ? Signal.HIDE_INPUT : Signal.SHOW_INPUT);
      session.type(verbs.get(random.nextInt(4)) + options.get(random.nextInt(options.size())));
      int exchanges = 0;
      for (String sent = session.sent(); !sent.isEmpty(); sent = session.sent()) {
        assertThat(exchanges++).isLessThan(5);
        for (int at = 0; at < sent.length(); at += 3) {
          session.type(answers.get(sent.substring(at, at + 2)) + sent.charAt(at + 2));
        }
      }
    }
  }

  @Test
  void hidesInputAndEndsTheHiddenLine() {
    assertThat(session.world(Signal.HIDE_INPUT).sent()).isEqualTo(WILL + ECHO);
    assertThat(session.type(DO + ECHO + "secret\r\n").sent()).isEqualTo("\r\n");
    assertThat(session.world(Signal.SHOW_INPUT).sent()).isEqualTo(WONT + ECHO);
    assertThat(session.type(DONT + ECHO + "look\r\n").sent()).isEmpty();
  }

  @Test
  void queuesAChangeOfEchoBehindTheOneInFlight() {
    assertThat(session.world(Signal.HIDE_INPUT).world(Signal.SHOW_INPUT).sent())
        .isEqualTo(WILL + ECHO);
    assertThat(session.type(DO + ECHO).sent()).isEqualTo(WONT + ECHO);
    assertThat(session.world(Signal.HIDE_INPUT).sent()).isEmpty();
    assertThat(session.type(DONT + ECHO).sent()).isEqualTo(WILL + ECHO);
  }

  @Test
  void obeysAGenesisWorldThatWritesEchoRequestsItself() {
    assertThat(session.world("Password: " + WILL + ECHO).sent())
        .isEqualTo("Password: " + WILL + ECHO);
    assertThat(session.type(DO + ECHO).world(WONT + ECHO + "ok").sent())
        .isEqualTo(WONT + ECHO + "ok");
  }

  @Test
  void marksPromptsAndNothingElse() {
    assertThat(session.world("line\r\n> ").world(Signal.PROMPT).sent())
        .isEqualTo("line\r\n> " + GA);
    assertThat(session.type(DO + SGA).forgetSent().world(Signal.PROMPT).sent()).isEmpty();
    assertThat(session.type(DO + EOR).world("no end").world(Signal.PROMPT).sent())
        .isEqualTo("no end" + END_OF_RECORD);
  }

  @Test
  void doubles255AndCompletesLineEnds() {
    assertThat(session.world("a\377b\nc\r").world("\n\377").sent())
        .isEqualTo("a" + IAC + IAC + "b\r\nc\r\n" + IAC + IAC);
  }

  @Test
  void cyclesThroughMtts() {
    assertThat(session.type(WILL + TTYPE).sent()).isEqualTo(ASK_TYPE);
    assertThat(session.type(is("TINTIN++")).sent()).isEqualTo(ASK_TYPE);
    assertThat(session.type(is("xterm")).sent()).isEqualTo(ASK_TYPE);
    assertThat(session.type(is("MTTS 329")).sent()).isEmpty();
    assertThat(session.info)
        .extracting("client", "terminal", "colors", "screenReader")
        .containsExactly("TINTIN++", "xterm", 1 << 24, true);
  }

  @Test
  void stopsAskingATerminalThatRepeatsItself() {
    session.type(WILL + TTYPE + is("XTERM-256COLOR")).forgetSent();
    assertThat(session.type(is("XTERM-256COLOR")).sent()).isEmpty();
    assertThat(session.info.colors()).isEqualTo(256);
  }

  @Test
  void givesColourOnlyToClientsThatWantIt() {
    assertThat(new Session().type(is("dumb")).info.colors()).isZero();
    assertThat(new Session().type(is("Mudlet") + is("ansi") + is("MTTS 4")).info.colors()).isZero();
    assertThat(new Session().type(is("ansi")).info.colors()).isEqualTo(16);
  }

  private static String is(String name) {
    return SB + TTYPE + "\0" + name + SE;
  }

  @Test
  void writesTheCharsetThatTheClientAccepts() {
    assertThat(session.type(DO + CHARSET).sent()).startsWith(SB + CHARSET + "\001;UTF-8;");
    session.type(SB + CHARSET + "\002iso-8859-1" + SE);
    assertThat(session.world("\303").world("\251" + utf8("ÿ€")).sent()).isEqualTo("\351\377\377?");
    assertThat(session.info.charset()).isEqualTo("ISO-8859-1");
  }

  @Test
  void choosesUtf8FromAClientsRequestAndKeepsItIfNoneWillDo() {
    assertThat(session.type(SB + CHARSET + "\001 latin1 utf-8" + SE).sent())
        .isEqualTo(SB + CHARSET + "\002utf-8" + SE);
    assertThat(session.type(SB + CHARSET + "\001;EBCDIC;UTF-16" + SE).world(utf8("é")).sent())
        .isEqualTo(SB + CHARSET + "\003" + SE + utf8("é"));
  }

  @Test
  void rejectsARequestThatCrossesItsOwnAndTakesTheAnswer() {
    session.type(DO + CHARSET).forgetSent();
    assertThat(session.type(SB + CHARSET + "\001;KOI8-R" + SE).sent())
        .isEqualTo(SB + CHARSET + "\003" + SE);
    assertThat(session.type(SB + CHARSET + "\002CP437" + SE).info.charset()).isEqualTo("IBM437");
    assertThat(session.type(SB + CHARSET + "\001;KOI8-R" + SE).sent())
        .isEqualTo(SB + CHARSET + "\002KOI8-R" + SE);
  }

  @Test
  void hearsARequestOnceItsOwnIsRejected() {
    session.type(DO + CHARSET + SB + CHARSET + "\003" + SE).forgetSent();
    assertThat(session.type(SB + CHARSET + "\001;KOI8-R" + SE).sent()).contains("\002KOI8-R");
  }

  @Test
  void rejectsATranslationTable() {
    session.type(DO + CHARSET).forgetSent();
    assertThat(session.type(SB + CHARSET + "\004\001table" + SE).sent())
        .isEqualTo(SB + CHARSET + "\005" + SE);
  }

  @Test
  void answersAreYouThereInTheMiddleOfALine() {
    assertThat(session.type("lo" + IAC + "\366ok\r\n").sent()).isEqualTo("\r\n[Yes]\r\n");
    assertThat(session.lines).containsExactly("look\r\n");
  }

  @Test
  void followsABareReturnWithNul() {
    assertThat(session.world("a\rb\r").world("\nc\r").world("d\r\0").sent())
        .isEqualTo("a\r\0b\r\nc\r\0d\r\0");
  }

  @Test
  void sendsGmcpOnlyToClientsThatAgreed() {
    Gmcp vitals = new Gmcp("Char.Vitals", "{\"hp\":3}");
    assertThat(session.world(vitals).sent()).isEmpty();
    assertThat(session.type(DO + GMCP).world(vitals).sent())
        .isEqualTo(SB + GMCP + "Char.Vitals {\"hp\":3}" + SE);
  }

  @Test
  void answersMssp() {
    session.status.set(Map.of("NAME", List.of("Snow"), "PORT", List.of("23", "4000")));
    assertThat(session.type(DO + MSSP).sent())
        .startsWith(SB + MSSP + "\001NAME\002Snow\001PLAYERS\0027\001UPTIME\002")
        .endsWith("\001PORT\00223\0024000" + SE);
    assertThat(session.type(DONT + MSSP + DO + MSSP).sent()).isEqualTo(WONT + MSSP + WILL + MSSP);
  }

  @Test
  void compressesAndFlushesEverythingAfterTheMarker() throws DataFormatException {
    String marker = SB + MCCP2 + SE;
    String first = session.type(DO + MCCP2 + DO + SGA).sent();
    assertThat(first).startsWith(marker);
    Inflater client = new Inflater();
    assertThat(inflate(client, first.substring(marker.length()))).isEqualTo(WILL + SGA);

    Random random = new Random(86);
    for (int length : new int[] {1, 500, 512, 70_000}) {
      StringBuilder noise = new StringBuilder();
      random.ints(length, ' ', 255).forEach(noise::appendCodePoint);
      assertThat(inflate(client, session.world(noise.toString()).sent())).isEqualTo("" + noise);
    }

    assertThat(inflate(client, session.type(DONT + MCCP2).sent())).isEqualTo(WONT + MCCP2);
    assertThat(client.finished()).isTrue();
    assertThat(session.world("plain").sent()).isEqualTo("plain");
  }

  @Test
  void endsTheCompressedStreamOnClosing() throws DataFormatException {
    session.type(DO + MCCP2).world("bye").channel.close();
    Inflater client = new Inflater();
    assertThat(inflate(client, session.sent().substring(5))).isEqualTo("bye");
    assertThat(client.finished()).isTrue();
  }

  @Test
  void goesOnUncompressedWhileEveryCompressorIsTaken() {
    Semaphore compressors = new Semaphore(1);
    Session first = new Session(compressors).type(DO + MCCP2);
    Session second = new Session(compressors).type(DO + MCCP2);
    assertThat(second.world("plain").sent()).isEqualTo(WONT + MCCP2 + "plain");
    assertThat(second.info.compressed()).isFalse();

    first.channel.close();
    assertThat(second.type(DONT + MCCP2 + DO + MCCP2).info.compressed()).isTrue();
  }

  @Test
  void restartsCompressionOnlySoOften() {
    session.type((DO + MCCP2 + DONT + MCCP2).repeat(8)).forgetSent();
    assertThat(session.type(DO + MCCP2).sent()).isEqualTo(WONT + MCCP2);
  }

  private static String inflate(Inflater inflater, String bytes) throws DataFormatException {
    inflater.setInput(bytes.getBytes(ISO_8859_1));
    byte[] out = new byte[100_000];
    return new String(out, 0, inflater.inflate(out), ISO_8859_1);
  }
}
