package dev.firn.server.lsp.project;

import dev.firn.builtins.lint.KnownMethod;
import dev.firn.builtins.lint.KnownObject;
import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.textdump.Directive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An object as the files define it. Its key is its name without the dollar, or else {@code #12}.
 */
public final class KnownClass implements KnownObject {
  private static final KnownMethod NATIVE =
      new KnownMethod(Access.PUBLIC, Set.of(MethodFlag.NATIVE), List.of());

  private final String key;
  final List<KnownClass> parents = new ArrayList<>();
  final List<KnownClass> children = new ArrayList<>();
  final Map<String, Passage> methods = new LinkedHashMap<>();
  final Map<String, Passage> variables = new LinkedHashMap<>();
  final Map<String, Builtin> natives = new LinkedHashMap<>();

  /** The line that gives its parents or, failing that, any that names it. */
  @Nullable Passage definition;

  /** Whether a file gives its parents, rather than only adding to it or naming it. */
  boolean isDefined;

  private @Nullable List<KnownClass> lineage;

  KnownClass(String key) {
    this.key = key;
  }

  public static String keyOf(Directive.Target target) {
    return target.name() != null ? target.name().name() : keyOf(target.number());
  }

  static String keyOf(long number) {
    return number == 0 ? "sys" : number == 1 ? "root" : "#" + number;
  }

  public String key() {
    return key;
  }

  public boolean isDefined() {
    return isDefined;
  }

  public @Nullable Passage definition() {
    return definition;
  }

  /** Its definition, variables and methods. */
  public List<Passage> passages() {
    List<Passage> all = new ArrayList<>(definition == null ? List.of() : List.of(definition));
    all.addAll(variables.values());
    all.addAll(methods.values());
    return all;
  }

  public List<KnownClass> parents() {
    return parents;
  }

  public @Nullable Passage methodPassage(String name) {
    return methods.get(name);
  }

  public @Nullable Passage variablePassage(String name) {
    return variables.get(name);
  }

  /** The server's body for its method of this name, unless the files give one in ColdC. */
  public @Nullable Builtin nativeMethod(String name) {
    Passage own = methods.get(name);
    return own == null || own.asMethod().flags().contains(MethodFlag.NATIVE)
        ? natives.get(name)
        : null;
  }

  @Override
  public String label() {
    return key.startsWith("#") ? key : "$" + key;
  }

  @Override
  public List<KnownClass> lineage() {
    if (lineage == null) {
      lineage = new ArrayList<>();
      finishAfterParents(lineage, new HashSet<>());
      Collections.reverse(lineage);
    }
    return lineage;
  }

  // Half-typed files may well make an object its own ancestor.
  private void finishAfterParents(List<KnownClass> finished, Set<KnownClass> seen) {
    if (seen.add(this)) {
      for (int i = parents.size() - 1; i >= 0; i--) {
        parents.get(i).finishAfterParents(finished, seen);
      }
      finished.add(this);
    }
  }

  @Override
  public boolean isWhollyKnown() {
    return lineage().stream().allMatch(ancestor -> ancestor.isDefined);
  }

  @Override
  public List<KnownClass> children(int most) {
    return children.subList(0, Math.min(most, children.size()));
  }

  @Override
  public boolean declares(String variable) {
    return variables.containsKey(variable);
  }

  @Override
  public Collection<String> variableNames() {
    return variables.keySet();
  }

  @Override
  public @Nullable KnownMethod method(String name) {
    Passage passage = methods.get(name);
    if (passage == null) {
      return natives.containsKey(name) ? NATIVE : null;
    }
    return passage.asMethod();
  }

  @Override
  public Collection<String> methodNames() {
    Set<String> names = new LinkedHashSet<>(methods.keySet());
    names.addAll(natives.keySet());
    return names;
  }
}
