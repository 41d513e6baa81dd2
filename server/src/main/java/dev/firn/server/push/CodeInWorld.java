package dev.firn.server.push;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a world's code from the state of its play. */
final class CodeInWorld {
  /** A string in the form of crypt(3), which both Firn's hashes and Genesis's have. */
  private static final Pattern HASH =
      Pattern.compile("\"\\$(argon2[a-z]*|[0-9][a-z]?|y)\\$[^\" ]{16}");

  /** The oldest form has no mark, so the variable's name has to give it away. */
  private static final Pattern UNMARKED_HASH = Pattern.compile("\"[./0-9A-Za-z]{13}\"");

  private final WorldText world;
  private final Bases bases;

  private final Set<Part> authored;
  private final Set<Part> starting;
  private @Nullable Set<ColdObject> objects;

  CodeInWorld(WorldText world, Bases bases) {
    this.world = world;
    this.bases = bases;
    this.authored = variablesListedIn("authored_variables");
    this.starting = variablesListedIn("starting_variables");
  }

  /** Reads {@code [[definer, 'name], ...]} from a variable of {@code $sys}. */
  private Set<Part> variablesListedIn(String list) {
    Set<Part> variables = new HashSet<>();
    ColdObject sys = requireNonNull(world.database().find(Database.SYS));
    if (world.held(sys, new Part(Part.Kind.VARIABLE, "", list)) instanceof ListValue pairs) {
      for (Value each : pairs) {
        if (each instanceof ListValue pair
            && pair.size() == 2
            && pair.get(0) instanceof Ref definer
            && pair.get(1) instanceof Symbol name) {
          variables.add(Part.variable("", world.literal(definer), name));
        }
      }
    }
    return variables;
  }

  private static Part withDefiner(String object, Part part) {
    return part.isDeclaration() ? Part.variable("", object, part.symbol()) : part;
  }

  /** Whether builders set a value, so that a pull keeps it up to date. */
  boolean isAuthored(String object, Part part) {
    return authored.contains(withDefiner(object, part));
  }

  /** Whether an object's first file is to keep a value, such as its place, as where play starts. */
  boolean startsPlay(String object, Part part, Value value) {
    return starting.contains(withDefiner(object, part)) && !mentionsPlay(value);
  }

  /** Less the elements and entries that a new world could not make sense of. */
  Value withoutPlay(Value value) {
    if (!mentionsPlay(value)) {
      return value;
    } else if (value instanceof ListValue list) {
      List<Value> kept = new ArrayList<>();
      list.forEach(kept::add);
      kept.removeIf(this::mentionsPlay);
      return ListValue.copyOf(kept);
    } else if (value instanceof Dict dict) {
      Dict kept = Dict.EMPTY;
      for (int i = 0; i < dict.size(); i++) {
        if (!mentionsPlay(dict.keyAt(i))) {
          kept = kept.with(dict.keyAt(i), withoutPlay(dict.valueAt(i)));
        }
      }
      return kept;
    }
    return Int.ZERO;
  }

  /** Whether a value refers to a player, or to an object that no file will define. */
  private boolean mentionsPlay(Value value) {
    List<Ref> refs = new ArrayList<>();
    forEachObject(value, refs::add);
    return refs.stream()
        .filter(ref -> ref.id() >= 0)
        .map(ref -> world.database().find(ref.id()))
        .anyMatch(other -> other == null || !objects().contains(other) || isAccount(other));
  }

  static boolean holdsHash(Part part, String text) {
    String name = part.name().toLowerCase(Locale.ROOT);
    return HASH.matcher(text).find()
        || ((name.contains("pass") || name.contains("hash") || name.contains("pw"))
            && UNMARKED_HASH.matcher(text).find());
  }

  /** What an account holds is its player's own. */
  boolean isAccount(ColdObject object) {
    return world.values(object).entrySet().stream()
        .filter(held -> !held.getKey().isDeclaration())
        .anyMatch(held -> holdsHash(held.getKey(), world.literal(held.getValue())));
  }

  /** The objects that belong in files, with all that they need. */
  Set<ColdObject> objects() {
    if (objects == null) {
      objects = findObjects();
    }
    return objects;
  }

  private Set<ColdObject> findObjects() {
    Deque<ColdObject> wanted = new ArrayDeque<>();
    for (long id : world.database().ids()) {
      ColdObject object = requireNonNull(world.database().find(id));
      if (definesCode(object) || (isBuilt(object) && !isAccount(object))) {
        wanted.add(object);
      }
    }
    Set<ColdObject> found = new LinkedHashSet<>();
    while (!wanted.isEmpty()) {
      ColdObject object = wanted.poll();
      if (found.add(object)) {
        wanted.addAll(object.parents());
        addReferred(object, wanted);
      }
    }
    return found;
  }

  private static boolean definesCode(ColdObject object) {
    return !object.methods().isEmpty()
        || object.bindings().stream().anyMatch(held -> held.definer() == object.id());
  }

  /** Many worlds name their connections, so a name counts only in one that knows about pulling. */
  private boolean isBuilt(ColdObject object) {
    String reference = world.reference(object);
    return (object.name() != null && !authored.isEmpty())
        || bases.ofAnyFiles(reference) != null
        || bases.ofRelease(reference) != null;
  }

  private void addReferred(ColdObject object, Deque<ColdObject> wanted) {
    if (authored.isEmpty() || isAccount(object)) {
      return;
    }
    for (Map.Entry<Part, Value> held : world.values(object).entrySet()) {
      if (isAuthored(world.reference(object), held.getKey())) {
        forEachObject(
            held.getValue(),
            ref -> {
              ColdObject referred = world.database().find(ref.id());
              if (referred != null && !isAccount(referred)) {
                wanted.add(referred);
              }
            });
      }
    }
  }

  private static void forEachObject(Value value, Consumer<Ref> action) {
    if (value instanceof Ref ref) {
      action.accept(ref);
    } else if (value instanceof ListValue list) {
      list.forEach(each -> forEachObject(each, action));
    } else if (value instanceof Dict dict) {
      for (int i = 0; i < dict.size(); i++) {
        forEachObject(dict.keyAt(i), action);
        forEachObject(dict.valueAt(i), action);
      }
    } else if (value instanceof Frob frob) {
      forEachObject(frob.frobClass(), action);
      forEachObject(frob.representation(), action);
    }
  }
}
