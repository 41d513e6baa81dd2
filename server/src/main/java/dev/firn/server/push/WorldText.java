package dev.firn.server.push;

import static java.util.stream.Collectors.joining;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Method;
import dev.firn.db.object.Variable;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.syntax.LiteralReader;
import dev.firn.lang.textdump.Directive.Target;
import dev.firn.lang.textdump.DirectiveText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A world in the words of its files. Each part has one spelling, with objects by name where they
 * have one, so a file and the world agree exactly when their texts do.
 */
final class WorldText {
  private final Database database;
  private final Limits limits;

  /** Names that no object has yet. In a value each stands as a number that none can have. */
  private final List<Symbol> unknownNames = new ArrayList<>();

  private final Map<Symbol, Ref> standIns = new HashMap<>();

  WorldText(Database database, Limits limits) {
    this.database = database;
    this.limits = limits;
  }

  Database database() {
    return database;
  }

  Limits limits() {
    return limits;
  }

  @Nullable ColdObject find(String reference) {
    return reference.startsWith("#")
        ? database.find(Long.parseLong(reference.substring(1)))
        : database.find(Symbol.of(reference.substring(1)));
  }

  String reference(ColdObject object) {
    return literal(object.ref());
  }

  String reference(Target target) {
    Symbol name = target.name();
    if (name == null) {
      return literal(Ref.of(target.number()));
    }
    ColdObject object = Characters.isName(name.name()) ? null : database.find(name);
    return object == null ? target.toString() : reference(object);
  }

  String literal(Value value) {
    return Literals.of(value, this::plainName);
  }

  private @Nullable Symbol plainName(long id) {
    if (id < Long.MIN_VALUE + unknownNames.size()) {
      return unknownNames.get((int) (id - Long.MIN_VALUE));
    }
    Symbol name = database.nameOf(id);
    return name != null && Characters.isName(name.name()) ? name : null;
  }

  /** The object of a name, or a stand-in that {@link #literal} spells as that name. */
  Ref objectOrStandIn(Symbol name) {
    ColdObject object = database.find(name);
    if (object != null) {
      return object.ref();
    }
    return standIns.computeIfAbsent(
        name,
        unknown -> {
          unknownNames.add(unknown);
          return Ref.of(Long.MIN_VALUE + unknownNames.size() - 1);
        });
  }

  Value value(String literal) {
    return value(literal, this::objectOrStandIn);
  }

  Value value(String literal, Function<Symbol, Ref> objects) {
    return LiteralReader.readAt(literal, 0, objects, limits).value();
  }

  /** Null if the object lacks the part. */
  @Nullable String text(ColdObject object, Part part) {
    if (part.isMethod()) {
      Method method = object.method(part.symbol());
      return method == null ? null : DirectiveText.of(method);
    } else if (part.isVariable()) {
      Value value = held(object, part);
      return value == null ? null : literal(value);
    }
    return object.parents().stream().map(this::reference).collect(joining(", "));
  }

  @Nullable Value held(ColdObject object, Part part) {
    ColdObject definer = part.isDeclaration() ? object : find(part.definer());
    Variable variable = definer == null ? null : definer.variable(part.symbol());
    return variable != null && object.holds(variable) ? object.get(variable) : null;
  }

  /** The values that the object's methods can reach, in order. */
  Map<Part, Value> values(ColdObject object) {
    Map<Part, Value> values = new LinkedHashMap<>();
    String reference = reference(object);
    for (HeldValue held : object.bindings()) {
      ColdObject definer = database.find(held.definer());
      if (definer != null
          && object.hasAncestor(definer.id())
          && definer.variable(held.name()) != null) {
        values.put(Part.variable(reference, reference(definer), held.name()), held.value());
      }
    }
    return values;
  }

  /** Some objects and all that inherit from them. */
  Set<ColdObject> withDescendants(Collection<ColdObject> tops) {
    Set<ColdObject> found = new LinkedHashSet<>(tops);
    Deque<ColdObject> unvisited = new ArrayDeque<>(found);
    while (!unvisited.isEmpty()) {
      for (Value each : unvisited.poll().children()) {
        ColdObject child = database.find(((Ref) each).id());
        if (child != null && found.add(child)) {
          unvisited.add(child);
        }
      }
    }
    return found;
  }
}
