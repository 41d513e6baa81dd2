package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One instruction of a textdump, as written: no name in it has been looked up. */
sealed interface Directive {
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
    boolean hasValue() {
      return valueAt >= 0;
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

  /** {@code // next object: #number}, which keeps the numbers of destroyed objects out of use. */
  record NextObjectLine(Location where, long number) implements Directive {}
}
