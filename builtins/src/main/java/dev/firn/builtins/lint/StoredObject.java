package dev.firn.builtins.lint;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object of a world's database, as the checks see it. */
record StoredObject(Database database, ColdObject object) implements KnownObject {
  static @Nullable StoredObject named(Database database, String name) {
    ColdObject object = database.find(Symbol.of(name));
    return object == null ? null : new StoredObject(database, object);
  }

  @Override
  public String label() {
    return object.toString();
  }

  @Override
  public List<StoredObject> lineage() {
    return object.ancestors().stream().map(each -> new StoredObject(database, each)).toList();
  }

  @Override
  public boolean isWhollyKnown() {
    return true;
  }

  @Override
  public List<StoredObject> children(int most) {
    ListValue refs = object.children();
    List<StoredObject> children = new ArrayList<>();
    for (int i = 0; i < Math.min(most, refs.size()); i++) {
      ColdObject child = database.find(((Ref) refs.get(i)).id());
      if (child != null) {
        children.add(new StoredObject(database, child));
      }
    }
    return children;
  }

  @Override
  public boolean declares(String variable) {
    return object.variable(Symbol.of(variable)) != null;
  }

  @Override
  public List<String> variableNames() {
    return object.bindings().stream()
        .filter(held -> held.definer() == object.id())
        .map(held -> held.name().name())
        .toList();
  }

  @Override
  public @Nullable KnownMethod method(String name) {
    Method method = object.method(Symbol.of(name));
    return method == null
        ? null
        : new KnownMethod(method.access(), method.flags(), method.source());
  }

  @Override
  public List<String> methodNames() {
    return object.methods().stream().map(method -> method.name().name()).toList();
  }
}
