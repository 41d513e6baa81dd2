package dev.firn.server.lsp.project;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.Directive.Age;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that some files define, at one moment. A later file overrules an earlier one. */
public final class Index {
  private final List<CodeFile> files;
  private final Set<CodeFile> replaceable;
  private final Builtins builtins;
  private final Map<String, KnownClass> objects = new LinkedHashMap<>();

  /** What the replaceable files give an object is dropped if another file defines it anew. */
  Index(List<CodeFile> files, List<CodeFile> replaceable, Builtins builtins) {
    this.replaceable = Set.copyOf(replaceable);
    this.files = files;
    this.builtins = builtins;
    named("root").isDefined = true;
    named("sys").isDefined = true;
    named("sys").parents.add(named("root"));
    files.forEach(file -> file.passages().forEach(this::add));
    for (KnownClass object : objects.values()) {
      object.parents.forEach(parent -> parent.children.add(object));
    }
    for (Builtin builtin : builtins.natives()) {
      String[] name = builtin.name().split("\\.", 2);
      KnownClass home = objects.get(name[0]);
      if (home != null) {
        home.natives.put(name[1], builtin);
      }
    }
  }

  public List<CodeFile> files() {
    return files;
  }

  public Builtins builtins() {
    return builtins;
  }

  public Collection<KnownClass> objects() {
    return objects.values();
  }

  public @Nullable KnownClass object(String key) {
    return objects.get(key);
  }

  /** The object whose method or variable a passage of one of its files is about. */
  public KnownClass definerOf(Passage passage) {
    return Objects.requireNonNull(objects.get(passage.definer()));
  }

  private KnownClass named(String key) {
    return objects.computeIfAbsent(key, KnownClass::new);
  }

  private void add(Passage passage) {
    KnownClass definer = named(passage.definer());
    Directive directive = passage.directive();
    if (directive instanceof Directive.ObjectLine line && line.age() != Age.OLD) {
      define(definer, line, passage);
    } else if (directive instanceof Directive.ParentLine line) {
      KnownClass parent = named(KnownClass.keyOf(line.parent()));
      definer.parents.remove(parent);
      if (line.age() != Age.OLD) {
        definer.parents.add(parent);
      }
    } else if (directive instanceof Directive.MethodBlock block) {
      boolean removes = block.age() == Age.OLD && block.source().isEmpty();
      definer.methods.compute(block.name().name(), (name, old) -> removes ? null : passage);
    } else if (directive instanceof Directive.VariableLine line
        && passage.definer().equals(passage.currentObject())) {
      definer.variables.compute(
          line.name().name(), (name, old) -> line.age() == Age.OLD ? null : passage);
    }
  }

  private void define(KnownClass object, Directive.ObjectLine line, Passage passage) {
    boolean isCore = object.key().equals("root") || object.key().equals("sys");
    if (!line.parents().isEmpty()) {
      if (!isCore && !replaceable.contains(passage.file())) {
        object.methods.values().removeIf(old -> replaceable.contains(old.file()));
        object.variables.values().removeIf(old -> replaceable.contains(old.file()));
      }
      object.parents.clear();
      line.parents().forEach(parent -> object.parents.add(named(KnownClass.keyOf(parent))));
      object.isDefined = isCore || !passage.part().isGuess();
    }
    if (!line.parents().isEmpty() || object.definition == null) {
      object.definition = passage;
    }
  }
}
