package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.BALOAD;
import static dev.firn.regex.bytecode.Opcode.I2C;
import static dev.firn.regex.bytecode.Opcode.IAND;
import static dev.firn.regex.bytecode.Opcode.IFNE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPEQ;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGT;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPLT;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPNE;
import static dev.firn.regex.bytecode.Opcode.IOR;
import static dev.firn.regex.bytecode.Opcode.ISHR;
import static dev.firn.regex.bytecode.Opcode.L2I;
import static dev.firn.regex.bytecode.Opcode.LALOAD;
import static dev.firn.regex.bytecode.Opcode.LUSHR;
import static dev.firn.regex.syntax.CharSet.SURROGATES;

import dev.firn.regex.bytecode.CodeBuffer.Target;
import dev.firn.regex.bytecode.Operation.Peek;
import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.NamedClasses;
import dev.firn.regex.syntax.Neighbour;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes the code that looks at the text. Each test falls through if it passes.
 *
 * <p>The code takes each {@code char} for a character. That is right as long as it gives up on a
 * surrogate wherever a set has members that are surrogates or pairs: any other set fails on either
 * half, as it would on the pair.
 */
final class TextAccess {
  static final CharSet LATIN_1 = CharSet.range(0, 0xFF);

  private static final CharSet SINGLE_CHARS =
      CharSet.range(0, Character.MAX_VALUE).intersection(SURROGATES.complement());
  private static final CharSet ALL_PAIRS = SINGLE_CHARS.complement();
  private static final int MOST_COMPARED_RANGES = 4;

  private final CodeBuffer code;
  private final Registers at;
  private final Map<CharSet, boolean[]> tables = new HashMap<>();
  private final int character;

  TextAccess(CodeBuffer code, Registers at) {
    this.code = code;
    this.at = at;
    character = code.newLocal();
  }

  /** Whether a set takes every surrogate, whether or not it is half of a pair. */
  static boolean takesAllPairs(CharSet set) {
    return set.containsAll(ALL_PAIRS);
  }

  /** Whether {@link #testAsChars} would pass every char. */
  boolean takesAll(CharSet set) {
    return set.containsAll(at.inBytes ? LATIN_1 : CharSet.ANY);
  }

  /** Tests the character at a position plus an offset, where there must be one. */
  void test(int position, int offset, CharSet set, Target fail) {
    if (at.inBytes || set.avoidsPairs()) {
      testAsChars(position, offset, set, fail);
      return;
    }
    Target pass = new Target();
    Target miss = new Target();
    read(position, offset);
    if (!takesAllPairs(set) || isLarge(set)) {
      member(isLarge(set) ? set : set.intersection(SINGLE_CHARS), miss);
      code.jump(pass).place(miss);
      inRange(SURROGATES, 0, at.giveUp);
      code.jump(fail).place(pass);
    } else {
      member(set, fail);
      inRange(SURROGATES, 0, at.giveUp);
    }
  }

  /** The same for a set to which the halves of a pair are as the pair is. */
  void testAsChars(int position, int offset, CharSet set, Target fail) {
    if (takesAll(set)) {
      return;
    }
    read(position, offset);
    if (!at.inBytes && isLarge(set) && takesAllPairs(set)) {
      Target pass = new Target();
      lookUp(set.complement(), /* pass= */ fail, /* fail= */ pass);
      code.place(pass);
    } else {
      member(at.inBytes ? set.intersection(LATIN_1) : set, fail);
    }
  }

  /** Makes a peek from a position that is known to have its offset's worth of text left. */
  void peekWithin(int position, Peek peek, Target fail) {
    Target pass = new Target();
    if (peek.orEnd()) {
      code.load(position).load(at.end).jump(IF_ICMPGE, pass);
    }
    test(position, peek.offset(), peek.set(), fail);
    code.place(pass);
  }

  void peek(Peek peek, Target fail) {
    if (!peek.orEnd()) {
      code.load(at.position, peek.offset()).load(at.end).jump(IF_ICMPGE, fail);
    }
    peekWithin(at.position, peek, fail);
  }

  void anchor(Anchor anchor, Target fail) {
    Target pass = new Target();
    switch (anchor) {
      case START -> code.load(at.position).load(at.lineBegin).jump(IF_ICMPNE, fail);
      case END -> code.load(at.position).load(at.lineEnd).jump(IF_ICMPNE, fail);
      case TEXT_START -> code.load(at.position).load(at.begin).jump(IF_ICMPNE, fail);
      case TEXT_END -> code.load(at.position).load(at.end).jump(IF_ICMPNE, fail);
      case LINE_START -> {
        code.load(at.position).load(at.lineBegin).jump(IF_ICMPEQ, pass);
        testBefore(CharSet.NEWLINE, fail);
      }
      case LINE_END -> {
        code.load(at.position).load(at.lineEnd).jump(IF_ICMPEQ, pass);
        peek(new Peek(0, CharSet.NEWLINE, false), fail);
      }
      default -> {
        Target outsideWord = new Target();
        testBefore(NamedClasses.WORD, outsideWord);
        wordAnchor(anchor, Neighbour.WORD, pass, fail);
        code.place(outsideWord);
        wordAnchor(anchor, Neighbour.OTHER, pass, fail);
      }
    }
    code.place(pass);
  }

  private void wordAnchor(Anchor anchor, Neighbour before, Target pass, Target fail) {
    Target beforeWord = anchor.holds(before, Neighbour.WORD) ? pass : fail;
    Target beforeOther = anchor.holds(before, Neighbour.OTHER) ? pass : fail;
    if (!beforeWord.equals(beforeOther)) {
      peek(new Peek(0, NamedClasses.WORD, false), beforeOther);
    }
    code.jump(beforeWord);
  }

  private void testBefore(CharSet set, Target fail) {
    code.load(at.position).load(at.begin).jump(IF_ICMPEQ, fail);
    test(at.position, -1, set, fail);
  }

  private void read(int position, int offset) {
    push(position, offset);
    code.store(character);
  }

  /** Pushes the char at a position plus an offset, where there must be one. */
  void push(int position, int offset) {
    code.load(Registers.TEXT).load(position, offset);
    if (at.inBytes) {
      code.op(BALOAD).push(0xFF).op(IAND);
    } else {
      code.call(String.class, "charAt", char.class, int.class);
    }
  }

  /** Tests the char just read. A large set has no surrogates for members. */
  private void member(CharSet set, Target fail) {
    CharSet others = set.complement().intersection(at.inBytes ? LATIN_1 : CharSet.ANY);
    if (isLarge(set)) {
      Target pass = new Target();
      lookUp(set, pass, fail);
      code.place(pass);
    } else if (others.rangeCount() < set.rangeCount() && others.rangeCount() <= 1) {
      anyRange(others, 0, fail);
    } else {
      Target pass = new Target();
      if (beginsWithTwoCases(set)) {
        int upper = set.rangeStart(1);
        code.load(character).push(set.rangeStart(0) ^ upper).op(IOR);
        code.push(upper).jump(IF_ICMPEQ, pass);
        anyRange(set, 2, pass);
      } else if (set.intersection(LATIN_1).rangeCount() > 1) {
        lookUp(set, pass, fail);
      } else {
        anyRange(set, 0, pass);
      }
      code.jump(fail).place(pass);
    }
  }

  private static boolean isLarge(CharSet set) {
    return set.intersection(LATIN_1.complement()).rangeCount() > MOST_COMPARED_RANGES;
  }

  /** Whether the first two members differ in one bit, and no other is Latin-1. */
  private static boolean beginsWithTwoCases(CharSet set) {
    return set.rangeCount() >= 2
        && set.rangeEnd(0) == set.rangeStart(0) + 1
        && set.rangeEnd(1) == set.rangeStart(1) + 1
        && Integer.bitCount(set.rangeStart(0) ^ set.rangeStart(1)) == 1
        && (set.rangeCount() == 2 || set.rangeStart(2) > LATIN_1.last());
  }

  private void lookUp(CharSet set, Target pass, Target fail) {
    Target wide = new Target();
    if (!at.inBytes) {
      code.load(character).push(LATIN_1.last()).jump(IF_ICMPGT, wide);
    }
    code.pushConstant(tables.computeIfAbsent(set, TextAccess::table)).load(character).op(BALOAD);
    code.jump(IFNE, pass).jump(fail).place(wide);
    if (isLarge(set)) {
      code.pushConstant(set.bitmap()).load(character).push(6).op(ISHR).op(LALOAD);
      code.load(character).op(LUSHR).op(L2I).push(1).op(IAND).jump(IFNE, pass);
    } else {
      anyRange(set.intersection(LATIN_1.complement()), 0, pass);
    }
    code.jump(fail);
  }

  private static boolean[] table(CharSet set) {
    boolean[] members = new boolean[LATIN_1.last() + 1];
    for (int c = 0; c < members.length; c++) {
      members[c] = set.contains(c);
    }
    return members;
  }

  /** Jumps if the char is in one of a set's ranges, from a given one on. */
  private void anyRange(CharSet set, int first, Target inside) {
    for (int range = first; range < set.rangeCount(); range++) {
      inRange(set, range, inside);
    }
  }

  private void inRange(CharSet set, int range, Target inside) {
    int start = set.rangeStart(range);
    int size = Math.min(set.rangeEnd(range), Character.MAX_VALUE + 1) - start;
    if (size == 1) {
      code.load(character).push(start).jump(IF_ICMPEQ, inside);
    } else if (size > 1) {
      code.load(character, -start).op(I2C).push(size).jump(IF_ICMPLT, inside);
    }
  }
}
