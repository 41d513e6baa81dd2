package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.LiteralReader;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One instruction of a textdump, as written: no name in it has been looked up. */
public sealed interface Directive {
  Location where();

  /** The word that may stand before a directive. */
  enum Age {
    NEW,
    OLD,
    UNSTATED
  }

  /** An object by {@code $name}, or else by {@code #number}. */
  record Target(@Nullable Symbol name, long number) {
    @Override
    public String toString() {
      return name == null ? "#" + number : "$" + name.name();
    }
  }

  /** {@code object $name: $parent, ...;} chooses, makes or destroys an object. */
  record ObjectLine(Location where, Age age, Target object, List<Target> parents)
      implements Directive {}

  /** {@code parent $name;} adds or removes a parent. */
  record ParentLine(Location where, Age age, Target parent) implements Directive {}

  /** {@code name $name #number;} ties a name to an object, which need not exist yet. */
  record NameLine(Location where, Age age, Symbol name, @Nullable Long number)
      implements Directive {}

  /**
   * {@code var $definer name = literal;} with the literal, if any, at {@code valueAt} in the line.
   */
  record VariableLine(
      Location where, Age age, @Nullable Target definer, Symbol name, String line, int valueAt)
      implements Directive {
    /** Reads the literal, which is 0 if there is none. {@code objects} looks up each name. */
    public Value value(
        Function<Symbol, Ref> objects, Limits limits, BiConsumer<Location, String> warnings) {
      if (valueAt < 0) {
        return Int.ZERO;
      }
      LiteralReader.Result literal;
      try {
        literal = LiteralReader.readAt(line, valueAt, objects, limits);
      } catch (ColdError e) {
        throw new DumpException(where, "in the value of " + name.name() + ": " + e.getMessage());
      }
      LineCursor rest = new LineCursor(where, line, literal.end());
      if (rest.atEnd()) {
        warnings.accept(where, "no \";\" after the value; is the line cut short?");
      } else {
        rest.finish();
      }
      return literal.value();
    }
  }

  /** {@code access method $definer.name(): flags} and its source. */
  record MethodBlock(
      Location where,
      Age age,
      Access access,
      @Nullable Target definer,
      Symbol name,
      Set<MethodFlag> flags,
      List<String> source)
      implements Directive {}

  /** {@code eval} and its source. */
  record EvalBlock(Location where, List<String> source) implements Directive {}

  /** {@code bind_native .nativeName() .method() from $home;} where the last part is Firn's own. */
  record NativeLine(Location where, Symbol nativeName, Symbol method, @Nullable Symbol home)
      implements Directive {}

  /** A timer of the current object, or the counters of all, as a literal at {@code valueAt}. */
  record TimerLine(Location where, boolean isTotals, String line, int valueAt)
      implements Directive {}

  /** A comment that holds an annotation of the current object. */
  record AnnotationLine(Location where, String line) implements Directive {}

  /** {@code // next object: #number}, which keeps the numbers of destroyed objects out of use. */
  record NextObjectLine(Location where, long number) implements Directive {}
}
