package dev.firn.lang.run;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.MethodTable;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A method call in a method. It finds the object that takes the call and makes the callee's frame,
 * remembering what it found for the method tables that it meets.
 *
 * <p>The {@code open} methods leave it to the caller to run {@link Frame#code()}, so that the JVM
 * sees each site's own callees and can inline them.
 */
public final class CallSite {
  private static final int FEWEST_WAYS = 4;
  private static final int MOST_WAYS = 256;

  private final boolean passes;
  private @Nullable Target latest;
  private Target @Nullable [] others;
  private int evictions;

  // Where the methods of the last receiver that was no object are.
  private @Nullable Class<?> valueClass;
  private @Nullable NameSite typeObject;

  private CallSite(boolean passes) {
    this.passes = passes;
  }

  static CallSite ofCall() {
    return new CallSite(false);
  }

  static CallSite ofPass() {
    return new CallSite(true);
  }

  /** Opens {@code .name()}. */
  public Frame openSelf(Frame caller, Symbol name) {
    return open(caller, existing(caller), name, caller.routine.routeToSelf);
  }

  /** Opens {@code pass()}. */
  public Frame openPass(Frame caller) {
    Frame frame = open(caller, caller.self, caller.routine.name(), caller.routine.routeToSelf);
    frame.passed = true;
    return frame;
  }

  /** Opens a call on an object. */
  public Frame openObject(Frame caller, Value receiver, Symbol name) {
    ColdObject object = object(caller, (Ref) receiver);
    return open(
        caller, object, name, object == caller.self ? caller.routine.routeToSelf : Route.OBJECT);
  }

  /** Whether a call on the receiver has exactly one more argument, {@link #firstArgument}. */
  public static boolean addsArgument(Value receiver) {
    return receiver instanceof Frob frob ? frob.handler() == null : !(receiver instanceof Ref);
  }

  public static Value firstArgument(Value receiver) {
    return receiver instanceof Frob frob ? frob.representation() : receiver;
  }

  /** Opens a call on a receiver that {@link #addsArgument}. */
  public Frame openValue(Frame caller, Value receiver, Symbol name) {
    if (receiver instanceof Frob frob) {
      return open(caller, object(caller, frob.frobClass()), name, Route.FROB);
    }
    ColdObject object = typeObject(caller, receiver).find(caller);
    if (object == null) {
      throw noTypeObject(caller, receiver, name);
    }
    return open(
        caller, object, name, isFrobSelf(caller, object) ? Route.VALUE_OF_OWN_CLASS : Route.VALUE);
  }

  private NameSite typeObject(Frame caller, Value receiver) {
    if (typeObject == null || valueClass != receiver.getClass()) {
      valueClass = receiver.getClass();
      typeObject = caller.stack.linker.typeObject(receiver.type());
    }
    return typeObject;
  }

  /** The native method that the site reached lately, which compiled code can call directly. */
  public @Nullable NativeCode nativeCode() {
    return latest == null ? null : latest.nativeCode();
  }

  /** Makes a call on any receiver. */
  public Value call(Frame caller, Value receiver, Value name, Value[] arguments) {
    if (!(name instanceof Symbol symbol)) {
      throw Operators.typeError(caller, "A method's name must be a symbol, not %s.", name, name);
    }
    Frame frame;
    Value[] all = arguments;
    if (receiver instanceof Ref) {
      frame = openObject(caller, receiver, symbol);
    } else if (receiver instanceof Frob frob && frob.handler() != null) {
      ColdObject object = object(caller, frob.frobClass());
      Route route = isFrobSelf(caller, object) ? Route.HANDLER_OF_OWN_CLASS : Route.HANDLER;
      frame = open(caller, object, frob.handler(), route);
      all = after(2, arguments);
      all[0] = frob.representation();
      all[1] = symbol;
    } else {
      frame = openValue(caller, receiver, symbol);
      all = after(1, arguments);
      all[0] = firstArgument(receiver);
    }
    return frame.code.callAll(frame, all);
  }

  private static Value[] after(int room, Value[] arguments) {
    Value[] all = new Value[room + arguments.length];
    System.arraycopy(arguments, 0, all, room, arguments.length);
    return all;
  }

  private static boolean isFrobSelf(Frame caller, ColdObject object) {
    return object == caller.self && caller.routine.routeToSelf == Route.OWN_CLASS;
  }

  /** Under strict calls an object goes before its methods have ended, and they may finish. */
  private static ColdObject existing(Frame caller) {
    if (caller.self.isDestroyed() && !caller.stack.linker.isStrict) {
      throw noObject(caller.self.ref());
    }
    return caller.self;
  }

  private static ColdObject object(Frame caller, Ref ref) {
    ColdObject object = caller.stack.database.find(ref.id());
    if (object == null) {
      throw noObject(ref);
    }
    return object;
  }

  private static ColdError noObject(Ref ref) {
    return new ColdError(ErrorCode.OBJNF, () -> "There is no object #" + ref.id() + " to call.");
  }

  private static ColdError noTypeObject(Frame caller, Value receiver, Symbol name) {
    return new ColdError(
        ErrorCode.OBJNF,
        () ->
            "Cannot call ."
                + name.name()
                + "() on "
                + Literals.brief(receiver, caller.stack.database)
                + ": the world has no $"
                + receiver.type().symbol().name()
                + ".");
  }

  private Frame open(Frame caller, ColdObject object, Symbol name, Route route) {
    MethodTable table = object.methodTable();
    Target target = latest;
    if (target == null || !target.serves(table, name, route)) {
      target = miss(caller.routine, table, name, route);
    }
    return target.open(caller, object);
  }

  private Target miss(Routine caller, MethodTable table, Symbol name, Route route) {
    if (latest == null) {
      latest = Target.find(caller, table, name, route, passes);
      return latest;
    }
    if (others == null) {
      others = new Target[FEWEST_WAYS];
    }
    int way = (System.identityHashCode(table) ^ name.hashCode()) & (others.length - 1);
    Target known = others[way];
    if (known != null && known.serves(table, name, route)) {
      return known;
    }
    latest = Target.find(caller, table, name, route, passes);
    others[way] = latest;
    if (known != null && others.length < MOST_WAYS && ++evictions > others.length) {
      others = new Target[others.length * 2];
      evictions = 0;
    }
    return latest;
  }
}
