package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The world of warehouse.cdc, and the audit that holds all of it to its own ledger. */
final class Warehouse {
  static final int PLAYERS = 6;

  private final Database database;

  private Warehouse(Database database) {
    this.database = database;
  }

  static void create(Path folder) throws URISyntaxException {
    Dump dump = Dump.open(Path.of(Warehouse.class.getResource("warehouse.cdc").toURI()));
    WorldFolder.create(
        folder,
        Dialect.CLASSIC,
        database ->
            DumpLoader.load(
                dump,
                new Engine(
                    database, Catalog.of(Dialect.CLASSIC), EngineOptions.SCRIPT, Runnable::run),
                (where, failure) -> {
                  throw new AssertionError(failure);
                }));
  }

  /**
   * Checks the store, replays the ledger, and fails unless the world is just what those moves make.
   *
   * @return how many moves of each player the world holds
   */
  static int[] audit(Path folder) {
    WorldFolder.check(folder);
    try (Database database = WorldFolder.openSnapshot(folder)) {
      return new Warehouse(database).audit();
    }
  }

  private int[] audit() {
    int[] moves = new int[PLAYERS];
    Map<Integer, Integer> boxOfItem = new LinkedHashMap<>();
    for (Value entry : (ListValue) value("sys", "sys", "ledger")) {
      int player = (int) ((Int) entry).value();
      Move move = Move.of(player, ++moves[player]);
      boxOfItem.remove(move.item());
      boxOfItem.put(move.item(), move.box());
    }
    auditBoxes(boxOfItem);
    auditReceipts(moves);
    return moves;
  }

  private void auditBoxes(Map<Integer, Integer> boxOfItem) {
    Map<ColdObject, ListValue> contents = new HashMap<>();
    boxOfItem.forEach(
        (itemNumber, boxNumber) -> {
          ColdObject item = object("item_" + itemNumber);
          ColdObject box = object("box_" + boxNumber);
          assertThat(item.parents()).as("%s", item).isEqualTo(List.of(object("item"), box));
          contents.merge(box, ListValue.of(item.ref()), ListValue::concat);
        });
    assertThat(object("item").children()).hasSize(boxOfItem.size());
    for (int number = 0; number < Move.BOXES; number++) {
      ColdObject box = object("box_" + number);
      if (box != null) {
        assertThat(value("box_" + number, "box", "contents"))
            .as("%s", box)
            .isEqualTo(contents.getOrDefault(box, ListValue.EMPTY));
      }
    }
  }

  private void auditReceipts(int[] moves) {
    Dict counts = (Dict) value("sys", "sys", "counts");
    for (int player = 0; player < PLAYERS; player++) {
      int last = moves[player];
      assertThat(counts.get(Int.of(player))).isEqualTo(last == 0 ? null : Int.of(last));
      if (last > 0) {
        String receipt = "receipt_" + player;
        assertThat(object(receipt).method(Symbol.of("number")).source())
            .containsExactly("return " + last + ";");
        assertThat(((Text) value(receipt, "receipt", "filler")).length())
            .isEqualTo(Move.of(player, last).bytes());
      }
    }
    assertThat(object("receipt").children()).hasSize(counts.size());
  }

  private ColdObject object(String name) {
    return database.find(Symbol.of(name));
  }

  private Value value(String object, String definer, String variable) {
    return object(object).get(object(definer).variable(Symbol.of(variable)));
  }
}
