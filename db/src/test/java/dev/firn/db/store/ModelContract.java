package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Variable;
import dev.firn.db.value.Int;
import dev.firn.db.value.RandomValues;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Does the same random things to a world in memory and to a stored one with a tiny cache. */
abstract class ModelContract {
  private static final StoreOptions TINY_CACHE = new StoreOptions(1);

  private final StoreSuite suite;

  ModelContract(StoreSuite suite) {
    this.suite = suite;
  }

  @Test
  void storedWorldAlwaysMatchesOneInMemory() {
    suite.store().create(Dialect.GENESIS, database -> database.create(List.of()));
    Database model = Database.inMemory(Dialect.GENESIS);
    model.create(List.of());
    Random seeds = new Random(1);
    for (int session = 0; session < 4; session++) {
      try (Database stored = suite.store(TINY_CACHE).open()) {
        assertThat(Worlds.describe(stored)).isEqualTo(Worlds.describe(model));
        for (int step = 0; step < 1500; step++) {
          long seed = seeds.nextLong();
          assertThat(act(stored, new Random(seed))).isEqualTo(act(model, new Random(seed)));
          if (seeds.nextInt(8) == 0) {
            CompletableFuture<Void> commit = stored.commit();
            if (seeds.nextInt(10) == 0) {
              commit.join();
            }
          }
          if (step % 700 == 699) {
            System.gc();
          }
        }
        assertThat(Worlds.describe(stored)).isEqualTo(Worlds.describe(model));
        stored.commit().join();
        assertThat(stored.hasChanges()).isFalse();
        assertThat(suite.store().check().objects()).isEqualTo(model.objectCount());
      }
    }
  }

  /** Does one thing, and tells what it saw. */
  private static String act(Database database, Random random) {
    ColdObject object = pick(database, random);
    ColdObject other = pick(database, random);
    Symbol name = Symbol.of("n" + random.nextInt(4));
    Symbol objectName = Symbol.of("o" + random.nextInt(20));
    RandomValues values = new RandomValues(random);
    switch (random.nextInt(14)) {
      case 0, 1 -> database.create(random.nextBoolean() ? List.of(object) : List.of(object, other));
      case 2 -> {
        if (object.id() != 0) {
          database.destroy(object);
          object.put(0, name, Int.ONE);
          if (random.nextInt(4) == 0) {
            database.create(object.id(), List.of(database.find(0)));
          }
        }
      }
      case 3 -> {
        if (!other.hasAncestor(object.id())) {
          object.setParents(List.of(other));
        }
      }
      case 4 -> object.setName(random.nextInt(4) == 0 ? null : objectName);
      case 5 -> object.put(random.nextInt(3), name, values.any(1));
      case 6 -> object.remove(random.nextInt(3), name);
      case 7 ->
          object.putMethod(
              name, List.of("", "// é" + random.nextInt()).subList(0, random.nextInt(3)));
      case 8 -> object.removeMethod(name);
      case 9 ->
          object
              .methods()
              .forEach(method -> method.setAccess(Access.values()[name.name().charAt(1) - '0']));
      default -> {
        ColdObject root = database.find(0);
        Variable variable = root.addVariable(name);
        Value value = root.get(variable);
        root.set(variable, value.weight() < 600 ? values.any(2) : values.edit(value));
      }
    }
    return database.find(objectName)
        + " "
        + other.children()
        + other.methodTable().find(name, Lookup.ANY);
  }

  private static ColdObject pick(Database database, Random random) {
    while (true) {
      ColdObject object = database.find(random.nextLong(database.nextId()));
      if (object != null) {
        return object;
      }
    }
  }
}
