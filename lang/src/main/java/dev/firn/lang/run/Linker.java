package dev.firn.lang.run;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Type;
import dev.firn.lang.compile.MethodCompiler;
import dev.firn.lang.compile.Program;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.Parser;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Ties programs to one world: its objects, its functions and their bindings, and its limits. */
public final class Linker {
  final Database database;
  final Limits limits;
  final Alarm alarm;
  final Tiering tiering;
  final SecondTier secondTier;
  boolean isStrict;
  private final Builtins builtins;
  private final BoundFunction[] bindings;
  private final Map<Type, NameSite> typeObjects = new EnumMap<>(Type.class);

  public Linker(
      Database database,
      Builtins builtins,
      Limits limits,
      Alarm alarm,
      Tiering tiering,
      SecondTier secondTier) {
    this.database = database;
    this.builtins = builtins;
    this.limits = limits.withTimeCheck(alarm::check);
    this.alarm = alarm;
    this.tiering = tiering;
    this.secondTier = secondTier;
    this.bindings = new BoundFunction[builtins.size()];
    for (Type type : Type.values()) {
      typeObjects.put(type, new NameSite(type.symbol()));
    }
  }

  public Alarm alarm() {
    return alarm;
  }

  /** Turns the rules that {@link Reach} calls strict on or off. */
  public void strictCalls(boolean on) {
    isStrict = on;
    database.forgetMethodTables();
  }

  public Tiering tiering() {
    return tiering;
  }

  public Program compile(List<String> source) throws CompileException {
    return MethodCompiler.compile(Parser.parseMethod(source), builtins);
  }

  /** A routine for code that is no object's method. */
  public Routine routine(ColdObject definer, Symbol name, Program program) {
    return new Routine(this, definer, name, null, program);
  }

  /** A method's routine, which is compiled from its source when it is first wanted. */
  public Routine routine(Method method) {
    if (method.compiled() instanceof Routine known && known.isOf(this, method)) {
      return known;
    }
    String nativeName = method.nativeName();
    Builtin builtin = nativeName == null ? null : builtins.nativeMethod(nativeName);
    Program program;
    try {
      program = compile(builtin == null ? method.source() : List.of());
    } catch (CompileException e) {
      throw new ColdError(
          ErrorCode.PARSE, "The stored method ." + method.name().name() + "(): " + e.getMessage());
    }
    Routine routine = new Routine(this, method.definer(), method.name(), method, program);
    if (builtin != null) {
      routine.code = new NativeCode(builtin);
    }
    method.compiled(routine);
    return routine;
  }

  public BoundFunction binding(Builtin function) {
    BoundFunction binding = bindings[function.index()];
    if (binding == null) {
      binding = new BoundFunction(function);
      bindings[function.index()] = binding;
    }
    return binding;
  }

  /** Where to find the object, such as {@code $string}, that has the methods of a type. */
  NameSite typeObject(Type type) {
    return Objects.requireNonNull(typeObjects.get(type));
  }
}
