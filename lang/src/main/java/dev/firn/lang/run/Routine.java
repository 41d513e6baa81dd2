package dev.firn.lang.run;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Program;
import org.jspecify.annotations.Nullable;

/**
 * A program as one object's method: with its caches, its profile and its compiled code. A method
 * that is redefined gets a new routine, while calls under way finish in the old one.
 */
public final class Routine {
  private static final Code INTERPRETED =
      new Code() {
        @Override
        public Value callAll(Frame frame, Value[] arguments) {
          Routine routine = frame.routine;
          if (routine.calls++ == routine.linker.tiering.calls() && routine.compileStart()) {
            return routine.code.callAll(frame, arguments);
          }
          frame.registers = routine.registers(frame, arguments);
          return Interpreter.run(frame);
        }
      };

  private static final int MOST_DOUBLINGS = 12;

  final Linker linker;
  final ColdObject definer;
  final Program program;
  final Profile profile;

  /** A frob method's calls on its own class are frob calls too. */
  final Route routeToSelf;

  Code code = INTERPRETED;
  private final Symbol name;
  private final @Nullable Method method;
  private final Object[] sites;
  private long calls;
  private int discards;

  Routine(
      Linker linker, ColdObject definer, Symbol name, @Nullable Method method, Program program) {
    this.linker = linker;
    this.definer = definer;
    this.name = name;
    this.method = method;
    this.routeToSelf = routeToSelf(method);
    this.program = program;
    this.profile = new Profile(program);
    this.sites = new Object[program.size()];
  }

  /** Whether this is still the routine of a method that may have been renamed or changed. */
  boolean isOf(Linker other, Method current) {
    return linker == other
        && method == current
        && name == current.name()
        && routeToSelf == routeToSelf(current);
  }

  private static Route routeToSelf(@Nullable Method method) {
    return method != null && method.access() == Access.FROB ? Route.OWN_CLASS : Route.OBJECT;
  }

  public Linker linker() {
    return linker;
  }

  public ColdObject definer() {
    return definer;
  }

  public Symbol name() {
    return name;
  }

  public Program program() {
    return program;
  }

  public Profile profile() {
    return profile;
  }

  /** The cache of an instruction that has one, which both tiers share. */
  public Object site(int pc) {
    Object site = sites[pc];
    return site != null ? site : makeSite(pc);
  }

  private Object makeSite(int pc) {
    Instruction instruction = program.instruction(pc);
    sites[pc] =
        switch (instruction.op()) {
          case OBJECT -> new NameSite(instruction.name());
          case GET_VAR, SET_VAR -> new VariableSite(instruction.name());
          case FUNCTION -> linker.binding(instruction.function());
          case PASS -> CallSite.ofPass();
          case LOOP -> new LoopSite(this, pc);
          default -> CallSite.ofCall();
        };
    return sites[pc];
  }

  /** Checks the number of arguments, and gathers those for the rest parameter into a list. */
  Value[] arguments(Frame frame, Value[] given) {
    int required = program.parameters().size();
    if (program.rest() == null ? given.length != required : given.length < required) {
      throw wrongCount(frame, given.length);
    }
    return program.rest() == null ? given : withRest(given, required);
  }

  // The arrays are short, and for those a loop is quicker than the JVM's bulk copy.
  private Value[] withRest(Value[] given, int required) {
    Value[] arguments = new Value[required + 1];
    for (int i = 0; i < required; i++) {
      arguments[i] = given[i];
    }
    arguments[required] = given.length == required ? ListValue.EMPTY : rest(given, required);
    return arguments;
  }

  private ListValue rest(Value[] given, int from) {
    Value[] rest = from == 0 ? given : new Value[given.length - from];
    for (int i = 0; from > 0 && i < rest.length; i++) {
      rest[i] = given[from + i];
    }
    return linker.limits.check(ListValue.of(rest));
  }

  /** The registers that a call starts with. */
  Value[] registers(Frame frame, Value[] given) {
    Value[] arguments = arguments(frame, given);
    Value[] registers = new Value[program.registerCount()];
    int locals = arguments.length + program.variables().size();
    for (int i = 0; i < locals; i++) {
      registers[i] = i < arguments.length ? arguments[i] : Int.ZERO;
    }
    return registers;
  }

  private ColdError wrongCount(Frame frame, int count) {
    return new ColdError(
        ErrorCode.NUMARGS,
        () ->
            Literals.brief(frame.self.ref(), linker.database)
                + "."
                + name.name()
                + "() got "
                + count
                + (count == 1 ? " argument" : " arguments")
                + ", wants "
                + program.parameters().size()
                + (program.rest() == null ? "." : " or more."));
  }

  private boolean compileStart() {
    CompiledCode compiled = linker.secondTier.compile(this, SecondTier.START);
    if (compiled != null) {
      code = compiled;
    }
    return compiled != null;
  }

  /** How many surprises compiled code may meet. It doubles, so that recompiling dies down. */
  int patience() {
    return linker.tiering.handOvers() << Math.min(discards, MOST_DOUBLINGS);
  }

  /** Drops code whose guesses have proved wrong. It is compiled again from the newer profile. */
  void discard(CompiledCode stale) {
    discards++;
    if (code == stale) {
      code = INTERPRETED;
      long threshold = linker.tiering.calls();
      calls = threshold - threshold / 8;
    }
    for (Object site : sites) {
      if (site instanceof LoopSite loop) {
        loop.discard(stale);
      }
    }
  }
}
