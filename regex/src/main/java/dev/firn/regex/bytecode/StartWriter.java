package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.IADD;
import static dev.firn.regex.bytecode.Opcode.IALOAD;
import static dev.firn.regex.bytecode.Opcode.IAND;
import static dev.firn.regex.bytecode.Opcode.IFLT;
import static dev.firn.regex.bytecode.Opcode.IFNE;
import static dev.firn.regex.bytecode.Opcode.IFNULL;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGT;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPLE;
import static dev.firn.regex.bytecode.Opcode.ISHR;
import static dev.firn.regex.bytecode.Registers.TEXT;

import dev.firn.regex.automaton.Prefilter;
import dev.firn.regex.automaton.Sieve;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Window;
import dev.firn.regex.bytecode.CodeBuffer.Target;
import dev.firn.regex.bytecode.Operation.Peek;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.NextChars;
import org.jspecify.annotations.Nullable;

/** Writes the code that moves the start of an attempt on to where a match may begin. */
final class StartWriter {
  private final CodeBuffer code;
  private final Registers at;
  private final TextAccess text;
  private final Target noMatch;

  StartWriter(CodeBuffer code, Registers at, TextAccess text, Target noMatch) {
    this.code = code;
    this.at = at;
    this.text = text;
    this.noMatch = noMatch;
  }

  /** Gives the label at which to look again, after an attempt has failed. */
  Target write(NextChars next, @Nullable Prefilter prefilter) {
    Target again = prefilter == null ? code.loopHead() : skipToClue(prefilter);
    Target further = new Target();
    Target found = new Target();
    Target head = code.loopHead();
    code.load(at.start).load(at.end, -next.least()).jump(IF_ICMPGT, noMatch);
    text.peekWithin(at.start, Peek.rarest(next), further);
    code.jump(found).place(further);
    at.advance(at.start);
    code.jump(head).place(found);
    return again;
  }

  private Target skipToClue(Prefilter prefilter) {
    int clue = code.newLocal();
    int sieve = code.newLocal(Sieve.class);
    code.push(-1).store(clue);
    if (!at.inBytes) {
      Target isShort = new Target();
      code.load(at.start).load(at.end, -Sieve.SHORT_TEXT).jump(IF_ICMPGT, isShort);
      code.pushConstant(prefilter).load(TEXT).load(at.start).load(Registers.SUBJECT);
      code.call(Prefilter.class, "sieve", Sieve.class, String.class, int.class, Subject.class);
      code.store(sieve).place(isShort);
    }
    Target again = code.loopHead();
    Target found = new Target();
    Target ready = new Target();
    code.load(at.start).load(clue).jump(IF_ICMPLE, ready);
    if (!at.inBytes) {
      Target isShort = new Target();
      code.load(sieve).jump(IFNULL, isShort);
      code.load(sieve).load(at.start).call(Sieve.class, "find", int.class, int.class).store(clue);
      code.load(clue).jump(IFLT, noMatch).jump(found).place(isShort);
    }
    code.load(at.start).store(clue);
    findWindow(prefilter.window(), clue);
    code.place(found);
    backOverLead(prefilter.lead(), clue);
    code.place(ready);
    return again;
  }

  /** Reads the window's last two chars, and moves it as far as they show that it must go. */
  private void findWindow(Window window, int clue) {
    int last = window.length - 1;
    Target found = new Target();
    Target near = new Target();
    Target head = code.loopHead();
    code.load(clue).load(at.end, -window.length).jump(IF_ICMPGT, noMatch);
    offsetsOf(window, clue, last);
    if (last == 0) {
      code.jump(IFNE, found);
    } else {
      code.push(1).op(ISHR);
      offsetsOf(window, clue, last - 1);
      code.op(IAND).store(at.scratch).load(at.scratch).jump(IFNE, near);
      code.add(clue, last).jump(head).place(near);
      code.load(at.scratch).callStatic(Integer.class, "numberOfLeadingZeros", int.class, int.class);
      code.push(last - Integer.SIZE).op(IADD).store(at.scratch);
      code.load(clue).load(at.scratch).op(IADD).store(clue).load(at.scratch).jump(IFNE, head);
      offsetsOf(window, clue, 0);
      code.push(1).op(IAND).jump(IFNE, found);
    }
    at.advance(clue);
    code.jump(head).place(found);
  }

  private void offsetsOf(Window window, int position, int offset) {
    code.pushConstant(window.table());
    text.push(position, offset);
    if (!at.inBytes) {
      code.callStatic(Window.class, "entry", int.class, int.class);
    }
    code.op(IALOAD);
  }

  /** A match cannot begin further before its clue than the chars that can lead up to one. */
  private void backOverLead(CharSet lead, int clue) {
    if (text.takesAll(lead)) {
      return;
    }
    Target done = new Target();
    code.load(clue).store(at.scratch);
    Target head = code.loopHead();
    code.load(at.scratch).load(at.start).jump(IF_ICMPLE, done);
    if (lead.last() >= 0) {
      text.testAsChars(at.scratch, -1, lead, done);
      at.retreat(at.scratch);
      code.jump(head);
    }
    code.place(done).load(at.scratch).store(at.start);
  }
}
