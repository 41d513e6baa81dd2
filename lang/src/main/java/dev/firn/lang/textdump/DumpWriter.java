package dev.firn.lang.textdump;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Method;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Characters;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a world as a textdump that both Firn and coldcc read. Every name is tied to its number
 * first, so that objects keep their numbers while the rest of the dump reads by name.
 */
public final class DumpWriter {
  /** The names that objects #0 and #1 have before any dump is read. */
  private static final List<Symbol> CORE_NAMES = List.of(Symbol.of("sys"), Symbol.of("root"));

  private final Database database;
  private final long[] order;
  private final Map<Long, Map<String, byte[]>> annotations;
  private final Map<Symbol, List<Symbol>> nativesByHome = new HashMap<>();

  /** The names that can follow a dollar bare; held here so that a reference loads no object. */
  private final Map<Long, Symbol> plainNames = new HashMap<>();

  private final Names names = plainNames::get;

  /** Prepares to write a world, which must not change meanwhile. */
  public DumpWriter(Database database, Builtins builtins) {
    this.database = database;
    this.annotations = database.annotations().all();
    this.order = ExportOrder.of(database);
    builtins.natives().stream()
        .map(builtin -> NativeName.of(builtin.name()))
        .sorted((a, b) -> a.method().name().compareTo(b.method().name()))
        .forEach(
            name ->
                nativesByHome
                    .computeIfAbsent(name.home(), home -> new ArrayList<>())
                    .add(name.method()));
    for (ColdObject object : objects()) {
      Symbol name = object.name();
      if (name != null && Characters.isName(name.name())) {
        plainNames.put(object.id(), name);
      }
    }
  }

  /** Writes the whole world. */
  public void write(Writer out) throws IOException {
    writeDialect(out);
    writeNames(out);
    for (ColdObject object : objects()) {
      writeObject(object, out);
    }
  }

  Iterable<ColdObject> objects() {
    return () -> Arrays.stream(order).mapToObj(id -> requireNonNull(database.find(id))).iterator();
  }

  void writeDialect(Writer out) throws IOException {
    out.write("// " + Dump.DIALECT_LABEL + " " + database.dialect().label() + "\n");
  }

  void writeNames(Writer out) throws IOException {
    out.write(DirectiveParser.NEXT_OBJECT + database.nextId() + "\n");
    TimerLines.writeTotals(database.timers(), out);
    out.write("\n");
    for (long id = 0; id < CORE_NAMES.size(); id++) {
      if (!hasCoreName(id)) {
        out.write("old name $" + CORE_NAMES.get((int) id).name() + ";\n");
      }
    }
    for (long id : database.ids()) {
      Symbol name = plainNames.containsKey(id) ? plainNames.get(id) : database.nameOf(id);
      if (name != null && !hasCoreName(id)) {
        out.write("name $" + DirectiveText.name(name) + " #" + id + ";\n");
      }
    }
  }

  private boolean hasCoreName(long id) {
    return id < CORE_NAMES.size() && CORE_NAMES.get((int) id).equals(plainNames.get(id));
  }

  void writeObject(ColdObject object, Writer out) throws IOException {
    out.write(DumpLoader.isCore(object) ? "\nobject " : "\nnew object ");
    out.write(reference(object));
    List<ColdObject> parents = object.parents();
    if (!parents.isEmpty()) {
      out.write(parents.stream().map(this::reference).collect(joining(", ", ": ", "")));
    }
    out.write(";\n");
    writeVariables(object, out);
    for (Method method : object.methods()) {
      writeMethod(method, out);
    }
    writeAbsentNatives(object, out);
    TimerLines.write(database.timers(), object, names, out);
    AnnotationLines.write(annotations.getOrDefault(object.id(), Map.of()), out);
  }

  private void writeVariables(ColdObject object, Writer out) throws IOException {
    String gap = "\n";
    for (HeldValue binding : object.bindings()) {
      // What a former ancestor left behind is out of any method's reach, and coldcc refuses it.
      if (object.hasAncestor(binding.definer())) {
        out.write(
            gap + "var " + reference(binding.definer()) + " " + DirectiveText.name(binding.name()));
        out.write(" = ");
        out.write(Literals.of(binding.value(), names));
        out.write(";\n");
        gap = "";
      }
    }
  }

  private void writeMethod(Method method, Writer out) throws IOException {
    out.write("\n" + DirectiveText.of(method) + "\n");
    String binding = DirectiveText.binding(method);
    if (binding != null) {
      out.write(binding + "\n");
    }
  }

  /** Keeps loading from bringing back a native method that was deleted. */
  private void writeAbsentNatives(ColdObject object, Writer out) throws IOException {
    Symbol home = object.name();
    if (home == null) {
      return;
    }
    for (Symbol method : nativesByHome.getOrDefault(home, List.of())) {
      String name = new NativeName(home, method).toString();
      if (NativeBinder.isMissing(object, method)
          && object.methods().stream().noneMatch(own -> name.equals(own.nativeName()))) {
        out.write("\nold method " + DirectiveText.call(method) + ";\n");
      }
    }
  }

  @Nullable Symbol plainName(ColdObject object) {
    return plainNames.get(object.id());
  }

  private String reference(ColdObject object) {
    return reference(object.id());
  }

  private String reference(long id) {
    Symbol name = plainNames.get(id);
    return name == null ? "#" + id : "$" + name.name();
  }
}
