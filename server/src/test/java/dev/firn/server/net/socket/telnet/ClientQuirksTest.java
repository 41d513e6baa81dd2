package dev.firn.server.net.socket.telnet;

import static dev.firn.server.net.socket.telnet.Session.CHARSET;
import static dev.firn.server.net.socket.telnet.Session.DO;
import static dev.firn.server.net.socket.telnet.Session.EC;
import static dev.firn.server.net.socket.telnet.Session.EL;
import static dev.firn.server.net.socket.telnet.Session.GMCP;
import static dev.firn.server.net.socket.telnet.Session.IAC;
import static dev.firn.server.net.socket.telnet.Session.LINE_BYTES;
import static dev.firn.server.net.socket.telnet.Session.NAWS;
import static dev.firn.server.net.socket.telnet.Session.NOP;
import static dev.firn.server.net.socket.telnet.Session.SB;
import static dev.firn.server.net.socket.telnet.Session.SE;
import static dev.firn.server.net.socket.telnet.Session.SGA;
import static dev.firn.server.net.socket.telnet.Session.TTYPE;
import static dev.firn.server.net.socket.telnet.Session.WILL;
import static dev.firn.server.net.socket.telnet.Session.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.socket.line.LineAssembler;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What real clients send. */
class ClientQuirksTest {
  private static final String LONGEST = "x".repeat(LINE_BYTES);

  record Quirk(String name, String stream, String... lines) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Quirk> quirks() {
    return Stream.of(
        new Quirk("each line end is one", "a\r\nb\nc\r\0d\re\r\n", "a", "b", "c", "d", "e"),
        new Quirk("empty lines count", "\r\n\n\r\0\r\n", "", "", "", ""),
        new Quirk("a change of mode within a line end", "a\r" + DO + SGA + "\nb\r\0", "a", "b"),
        new Quirk(
            "negotiation and a login in one read",
            WILL + NAWS + SB + NAWS + "\0P\0\030" + SE + WILL + TTYPE + "connect wren pw\r\n",
            "connect wren pw"),
        new Quirk("a command before negotiation ends", "lo" + WILL + TTYPE + "ok\r\n", "look"),
        new Quirk("no negotiation at all", "look\n", "look"),
        new Quirk("UTF-8 of every length", utf8("aé€😀\r\n"), "aé€😀"),
        new Quirk("a command within a character", "\303" + NOP + "\251\n", "é"),
        new Quirk("a width of 255, doubled", SB + NAWS + "\0\377\377\0\030" + SE + "a\n", "a"),
        new Quirk("a width of 255, not doubled", SB + NAWS + "\0\377\0\030" + SE + "a\n", "a"),
        new Quirk("a height of 255, not doubled", SB + NAWS + "\0P\0\377" + SE + "a\n", "a"),
        new Quirk("a size that holds a line end", SB + NAWS + "\0\r\0\n" + SE + "a\n", "a"),
        new Quirk("0xF0 in GMCP", SB + GMCP + utf8("Say \"😀\"") + SE + "a\n", "a"),
        new Quirk("a size that never ends", SB + NAWS + "\0P\0\030look\n", "look"),
        new Quirk("a terminal type that never ends", SB + TTYPE + "\0xterm\r\na\r\n", "a"),
        new Quirk("GMCP that never ends", SB + GMCP + LONGEST + "more\r\na\r\n", "a"),
        new Quirk("GMCP that ends too late", SB + GMCP + LONGEST + "more" + SE + "a\n", "a"),
        new Quirk("a subnegotiation cut off by another", SB + GMCP + "x" + DO + SGA + "a\n", "a"),
        new Quirk("BS, DEL and EC erase", "abc\bd\177e" + EC + "f\r\0", "abf"),
        new Quirk("an erase takes a whole character", utf8("aé\b€\177😀") + EC + "\n", "a"),
        new Quirk("an erase stops at the start of the line", "a\n\b\bb\n", "a", "b"),
        new Quirk("an erase passes over an arrow key", "ab\033[D\b\n", "a"),
        new Quirk("EL erases the line", "wrong" + EL + "right\n", "right"),
        new Quirk("keep-alives do nothing", "\0" + NOP + "a\0" + NOP + "b\n\0" + NOP, "ab"),
        new Quirk("Windows-1252", "caf\351 \223hi\224 \200\n" + utf8("é\n"), "café “hi” €", "é"),
        new Quirk("a doubled 255 is a character", IAC + IAC + "\n", "ÿ"),
        new Quirk(
            "a negotiated charset",
            DO + CHARSET + SB + CHARSET + "\002KOI8-R" + SE + "\304\301\n",
            "да"),
        new Quirk("colours", "a\033[1;31mb\033[0m\033[38;5;9mc\n", "abc"),
        new Quirk("keys", "a\033[A\033OP\033[15~\033b\033(0b\n", "ab"),
        new Quirk("titles", "a\033]0;title\007b\033]8;;url\033\\c\033Pdata\033\\d\n", "abcd"),
        new Quirk("eight-bit sequences", utf8("a\u009b31mb\u009dtitle\u009cc\u0085\n"), "abc"),
        new Quirk("a sequence ends with its line", "a\033]0;x\nb\033[\nc\033\n", "a", "b", "c"),
        new Quirk("control characters but tab", "a\007\001\013\014\tb\n", "a\tb"),
        new Quirk("the longest line", LONGEST + "\r\n", LONGEST),
        new Quirk("a line over the limit", LONGEST + "x\r\nnext\r\n", "next"));
  }

  @ParameterizedTest
  @MethodSource("quirks")
  void givesTheWorldCleanLines(Quirk quirk) {
    assertThat(new Session().type(quirk.stream()).lines)
        .isEqualTo(Stream.of(quirk.lines()).map(line -> line + "\r\n").toList());
  }

  @ParameterizedTest
  @MethodSource("quirks")
  void readsTheSameWhereverTheStreamIsCut(Quirk quirk) {
    String stream = quirk.stream();
    List<Object> whole = outcome(new Session().type(stream));
    for (int cut = 1; cut < stream.length(); cut++) {
      Session halves = new Session().type(stream.substring(0, cut)).type(stream.substring(cut));
      assertThat(outcome(halves)).as("cut at %d", cut).isEqualTo(whole);
    }
    Session bytes = new Session();
    stream.chars().forEach(b -> bytes.type(Character.toString(b)));
    assertThat(outcome(bytes)).isEqualTo(whole);
  }

  @Test
  void readsJumbledQuirksTheSameInAnyPiecesAndNeverPassesAControlCharacter() {
    Random random = new Random(5);
    List<String> streams = quirks().map(Quirk::stream).toList();
    for (int round = 0; round < 300; round++) {
      StringBuilder stream = new StringBuilder();
      Session pieces = new Session();
      for (int i = 0; i < 30; i++) {
        String source = streams.get(random.nextInt(streams.size()));
        int from = random.nextInt(source.length());
        String piece = source.substring(from, from + 1 + random.nextInt(source.length() - from));
        stream.append(piece);
        pieces.type(piece);
      }
      assertThat(outcome(pieces)).isEqualTo(outcome(new Session().type(stream.toString())));
      assertThat(pieces.lines).allMatch(line -> line.matches("[\\t\\P{Cc}]*\r\n"));
    }
  }

  private static List<Object> outcome(Session session) {
    return List.of(session.lines, session.messages, session.info, session.sent());
  }

  @Test
  void readsASizeOf255DoubledOrNot() {
    for (String full : List.of("\0\377", "\0\377\377")) {
      assertThat(new Session().type(SB + NAWS + full + "\0\030" + SE).info)
          .extracting("width", "height")
          .containsExactly(255, 24);
      assertThat(new Session().type(SB + NAWS + full + full + SE).info)
          .extracting("width", "height")
          .containsExactly(255, 255);
    }
  }

  @Test
  void keepsTheByteF0InGmcp() {
    assertThat(new Session().type(SB + GMCP + utf8("Comm.Say \"😀\"") + SE).messages)
        .containsExactly(new Gmcp("Comm.Say", "\"😀\""));
  }

  @Test
  void saysOnceThatALineIsTooLong() {
    assertThat(new Session().type(LONGEST.repeat(5)).type(LONGEST + "\r\nlook\r\n").sent())
        .isEqualTo(LineAssembler.TOO_LONG);
  }

  @Test
  void unfinishedLinesShareABudgetAndGiveItBack() {
    ByteBudget budget = new ByteBudget(10_000);
    Session hog = new Session(65_536, budget).type("x".repeat(16_000));
    Session other = new Session(65_536, budget).type("y".repeat(5000) + "\nshort\n");
    assertThat(other.lines).containsExactly("short\r\n");

    hog.channel.close();
    assertThat(other.type("y".repeat(5000) + "\n").lines).hasSize(2);
    assertThat(budget.used()).isZero();
  }
}
