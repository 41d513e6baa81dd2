package dev.firn.db.object;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the language relies on. The answers that worlds see are tested with the builtins. */
class DatabaseTest {
  private static final Symbol NAME = Symbol.of("name");

  private final Database database = Database.inMemory(Dialect.CLASSIC);
  private final ColdObject root = database.create(Database.ROOT, List.of());

  private ColdObject child(ColdObject... parents) {
    return database.create(List.of(parents));
  }

  @Test
  void siblingsWithoutMethodsShareTheirTable() {
    ColdObject other = child(root);
    assertThat(child(root).methodTable()).isSameAs(other.methodTable());
    assertThat(child(other, root).methodTable()).isSameAs(child(other, root).methodTable());
  }

  @Test
  void tableSurvivesChangesOutsideItsLineage() {
    ColdObject object = child(root);
    MethodTable table = object.methodTable();
    ColdObject sibling = child(root);
    sibling.putMethod(NAME, List.of());
    database.destroy(sibling);
    root.addVariable(NAME);
    assertThat(object.methodTable()).isSameAs(table);
  }

  @Test
  void everyChangeInTheLineageGivesNewTable() {
    ColdObject parent = child(root);
    ColdObject other = child(root);
    ColdObject object = child(child(parent));
    List<Runnable> changes =
        List.of(
            () -> parent.putMethod(NAME, List.of()),
            () -> parent.method(NAME).setAccess(Access.PRIVATE),
            () -> parent.method(NAME).setFlags(Set.of(MethodFlag.FORKED)),
            () -> parent.removeMethod(NAME),
            () -> parent.setParents(List.of(other)),
            () -> database.destroy(parent),
            () -> object.putMethod(NAME, List.of()));
    for (Runnable change : changes) {
      MethodTable before = object.methodTable();
      change.run();
      assertThat(object.methodTable()).isNotSameAs(before);
    }
  }

  @Test
  void frobCallPrefersFrobMethodsAndFallsBack() {
    ColdObject object = child(root);
    Method plain = object.putMethod(NAME, List.of());
    assertThat(object.methodTable().find(NAME, Lookup.FROB)).isNull();
    assertThat(object.methodTable().find(NAME, Lookup.FROB_RETRY)).isSameAs(plain);
    Method frob = root.putMethod(NAME, List.of(), Access.FROB, Set.of(), null);
    assertThat(object.methodTable().find(NAME, Lookup.FROB_RETRY)).isSameAs(frob);
    assertThat(object.methodTable().find(NAME, Lookup.PLAIN)).isSameAs(plain);
  }

  @Test
  void handleLearnsThatItsVariableIsDeleted() {
    Variable variable = root.addVariable(NAME);
    assertThat(root.variable(NAME)).isSameAs(variable);
    root.remove(root.id(), NAME);
    assertThat(variable.isDeleted()).isTrue();
    assertThat(root.addVariable(NAME).isDeleted()).isFalse();
  }

  @Test
  void destroyedObjectStillServesItsRunningMethods() {
    Variable variable = root.addVariable(NAME);
    Method method = root.putMethod(NAME, List.of());
    ColdObject object = child(root);
    database.destroy(object);
    object.set(variable, Int.ONE);
    object.setName(NAME);
    object.setParents(List.of(root, root));
    assertThat(object.get(variable)).isEqualTo(Int.ONE);
    assertThat(object.methodTable().find(NAME, Lookup.PLAIN)).isSameAs(method);
    assertThat(database.find(object.id())).isNull();
    assertThat(database.find(NAME)).isNull();
    assertThat(root.children().size()).isZero();
  }

  @Test
  void longChainOfAncestorsNeedsNoStack() {
    Method method = root.putMethod(NAME, List.of());
    ColdObject object = root;
    for (int i = 0; i < 50_000; i++) {
      object = child(object);
    }
    assertThat(object.methodTable().find(NAME, Lookup.PLAIN)).isSameAs(method);
  }
}
