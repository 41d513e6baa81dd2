package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.ACONST_NULL;
import static dev.firn.regex.bytecode.Opcode.ALOAD;
import static dev.firn.regex.bytecode.Opcode.ASTORE;
import static dev.firn.regex.bytecode.Opcode.BIPUSH;
import static dev.firn.regex.bytecode.Opcode.GETSTATIC;
import static dev.firn.regex.bytecode.Opcode.GOTO;
import static dev.firn.regex.bytecode.Opcode.IADD;
import static dev.firn.regex.bytecode.Opcode.ICONST_0;
import static dev.firn.regex.bytecode.Opcode.IFNE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPEQ;
import static dev.firn.regex.bytecode.Opcode.IINC;
import static dev.firn.regex.bytecode.Opcode.ILOAD;
import static dev.firn.regex.bytecode.Opcode.INVOKESTATIC;
import static dev.firn.regex.bytecode.Opcode.INVOKEVIRTUAL;
import static dev.firn.regex.bytecode.Opcode.ISTORE;
import static dev.firn.regex.bytecode.Opcode.LDC_W;

import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The code of a matcher's one method. Every local keeps one type throughout and the operand stack
 * is empty at every label, so one stack map frame serves them all.
 *
 * <p>Backtracking jumps into the middle of what it has left, and the JIT compiler does badly with a
 * loop that has several entries. So within a <em>region</em> every jump back goes to the region's
 * head, which passes it on. Outside one, all code that can jump back to a label must have come by
 * it.
 */
final class CodeBuffer {
  // HotSpot compiles no longer method unless told to, and more locals need wider instructions.
  private static final int LONGEST = 8000;
  private static final int MOST_LOCALS = 255;

  private static final int FULL_FRAME = 255;
  private static final int SAME_FRAME_EXTENDED = 251;
  private static final int INTEGER_ITEM = 1;
  private static final int OBJECT_ITEM = 7;

  private final MatcherClass file = new MatcherClass();
  private final MethodType type;
  private final ByteSink code = new ByteSink();
  private final List<Class<?>> locals = new ArrayList<>(List.of(GeneratedMatcher.class));
  private final TreeSet<Integer> frames = new TreeSet<>();
  private final List<Jump> jumps = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private final int destination;
  private @Nullable Region region;

  /** A place to jump to. */
  static final class Target {
    private int offset = -1;
    private @Nullable Region region;
    private @Nullable Target detour;
  }

  private record Jump(int offset, Target target) {}

  private record Region(Target head, Target onward, List<Target> targets) {}

  CodeBuffer(MethodType type) {
    this.type = type;
    locals.addAll(type.parameterList());
    destination = newLocal();
  }

  /** A new {@code int}, which starts as 0. */
  int newLocal() {
    return newLocal(int.class);
  }

  int newLocal(Class<?> localType) {
    locals.add(localType);
    return locals.size() - 1;
  }

  int localCount() {
    return locals.size();
  }

  CodeBuffer op(int opcode) {
    code.u1(opcode);
    return this;
  }

  CodeBuffer load(int local) {
    return op(locals.get(local) == int.class ? ILOAD : ALOAD).op(local);
  }

  /** Loads the sum of a local and a number. */
  CodeBuffer load(int local, int plus) {
    return plus == 0 ? load(local) : load(local).push(plus).op(IADD);
  }

  CodeBuffer store(int local) {
    return op(locals.get(local) == int.class ? ISTORE : ASTORE).op(local);
  }

  CodeBuffer add(int local, int amount) {
    if (amount != (byte) amount) {
      return load(local, amount).store(local);
    }
    return amount == 0 ? this : op(IINC).op(local).op(amount);
  }

  CodeBuffer push(int value) {
    if (value >= -1 && value <= 5) {
      code.u1(ICONST_0 + value);
    } else if (value == (byte) value) {
      code.u1(BIPUSH).u1(value);
    } else {
      code.u1(LDC_W).u2(file.integer(value));
    }
    return this;
  }

  CodeBuffer pushConstant(Object value) {
    code.u1(GETSTATIC).u2(file.constant(value));
    return this;
  }

  /** Loads a field of the matcher. */
  CodeBuffer loadField(String name, Class<?> fieldType) {
    code.u1(ALOAD).u1(0).u1(Opcode.GETFIELD).u2(file.inheritedField(name, fieldType));
    return this;
  }

  CodeBuffer call(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    code.u1(INVOKEVIRTUAL).u2(file.method(owner, name, MethodType.methodType(result, parameters)));
    return this;
  }

  CodeBuffer callStatic(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    code.u1(INVOKESTATIC).u2(file.method(owner, name, MethodType.methodType(result, parameters)));
    return this;
  }

  CodeBuffer place(Target target) {
    target.offset = code.size();
    target.region = region;
    frames.add(target.offset);
    return this;
  }

  /** A label here that is jumped back to directly, since no way into its loop passes it by. */
  Target loopHead() {
    Target head = new Target();
    place(head);
    head.region = null;
    return head;
  }

  CodeBuffer jump(Target target) {
    jump(GOTO, target);
    frames.add(code.size());
    return this;
  }

  CodeBuffer jump(int opcode, Target target) {
    if (target.region != null && target.detour == null) {
      target.detour = new Target();
      target.region.targets.add(target);
    }
    jumps.add(new Jump(code.size(), target.detour == null ? target : target.detour));
    code.u1(opcode).u2(0);
    return this;
  }

  /**
   * Writes some code as a region, unless it lies in one already, and gives what its writer does.
   */
  Target inRegion(Supplier<Target> writer) {
    Region outer = region;
    if (outer == null) {
      push(0).store(destination);
      Region opened = new Region(loopHead(), new Target(), new ArrayList<>());
      load(destination).jump(IFNE, opened.onward);
      regions.add(opened);
      region = opened;
    }
    Target result = writer.get();
    region = outer;
    return result;
  }

  /** The matcher, or null if its method is too large to be worth having. */
  @Nullable GeneratedMatcher finish(TextMatcher fallback) {
    regions.forEach(this::writeDetours);
    ByteSink whole = new ByteSink();
    for (int local = type.parameterCount() + 1; local < locals.size(); local++) {
      boolean isInt = locals.get(local) == int.class;
      whole.u1(isInt ? ICONST_0 : ACONST_NULL).u1(isInt ? ISTORE : ASTORE).u1(local);
    }
    int shift = whole.size();
    if (shift + code.size() > LONGEST || locals.size() > MOST_LOCALS) {
      return null;
    }
    for (Jump jump : jumps) {
      code.replaceU2(jump.offset + 1, jump.target.offset - jump.offset);
    }
    file.addFind(type, locals.size(), whole.append(code), stackMap(shift));
    return file.load(fallback);
  }

  private void writeDetours(Region closed) {
    List<Target> targets = closed.targets;
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      if (target.detour != null) {
        place(target.detour).push(i + 1).store(destination).jump(closed.head);
      }
      target.region = null;
      target.detour = null;
    }
    place(closed.onward);
    for (int i = 1; i < targets.size(); i++) {
      load(destination).push(i + 1).jump(IF_ICMPEQ, targets.get(i));
    }
    if (targets.isEmpty()) {
      op(ACONST_NULL).op(Opcode.ARETURN);
    } else {
      jump(targets.get(0));
    }
  }

  private ByteSink stackMap(int shift) {
    frames.remove(code.size());
    ByteSink table = new ByteSink().u2(frames.size());
    int previous = frames.first();
    table.u1(FULL_FRAME).u2(shift + previous).u2(locals.size());
    for (Class<?> local : locals) {
      if (local == int.class) {
        table.u1(INTEGER_ITEM);
      } else {
        table.u1(OBJECT_ITEM).u2(file.type(local));
      }
    }
    table.u2(/* operands */ 0);
    for (int offset : frames.tailSet(previous, false)) {
      table.u1(SAME_FRAME_EXTENDED).u2(offset - previous - 1);
      previous = offset;
    }
    return table;
  }
}
