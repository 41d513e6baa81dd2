package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The world of warehouse.cdc, and the audit that holds all of it to its own ledger. */
final class Warehouse {
  static final int PLAYERS = 6;

  private final Database database;

  private Warehouse(Database database) {
    this.database = database;
  }

  static void create(Path folder) throws URISyntaxException {
    create(WorldStore.inFolder(folder));
  }

  static void create(WorldStore store) throws URISyntaxException {
    Dump dump = Dump.open(Path.of(Warehouse.class.getResource("warehouse.cdc").toURI()));
    store.create(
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
  static int[] audit(WorldStore store) {
    store.check();
    try (Database database = store.openSnapshot()) {
      return new Warehouse(database).audit();
    }
  }

  static int[] audit(Path folder) {
    return audit(WorldStore.inFolder(folder));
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
    auditTimers(Arrays.stream(moves).sum());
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

  /**
   * Every move's bell has rung or is still to ring, and never both; other timers are the latest.
   */
  private void auditTimers(int moves) {
    int[] rings = new int[moves];
    int[] repeaters = new int[moves];
    ((ListValue) value("sys", "sys", "rung")).forEach(place -> rings[indexOf(place)]++);
    // A repeating bell that has rung is due again in 115 days.
    long soon = database.timers().totals().reached() + TimeUnit.DAYS.toMicros(50);
    List<Value> alarms = new ArrayList<>();
    List<Value> receipts = new ArrayList<>();
    database
        .timers()
        .forEach(
            Long.MAX_VALUE,
            timer -> {
              if (timer.method().equals("ring")) {
                int index = indexOf(timer.arguments().get(0));
                rings[index] += timer.due() < soon ? 1 : 0;
                repeaters[index] += timer.period() > 0 ? 1 : 0;
              } else if (timer.method().equals("alarm")) {
                alarms.add(Int.of(timer.id()));
              } else {
                receipts.add(Ref.of(timer.object()));
              }
            });
    assertThat(IntStream.range(0, moves).filter(index -> rings[index] != 1))
        .as("bells that were lost or doubled")
        .isEmpty();
    assertThat(IntStream.range(0, moves).filter(i -> repeaters[i] != ((i + 1) % 5 == 0 ? 1 : 0)))
        .as("repeating bells that were lost")
        .isEmpty();
    Dict latest = (Dict) value("sys", "sys", "alarms");
    assertThat(alarms)
        .containsExactlyInAnyOrder(
            Arrays.stream(latest.keys().toArray()).map(latest::get).toArray(Value[]::new));
    assertThat(receipts).containsExactlyInAnyOrderElementsOf(object("receipt").children());
  }

  private static int indexOf(Value placeInLedger) {
    return (int) ((Int) placeInLedger).value() - 1;
  }

  /** How many bells have rung in a stored world. */
  static int bellsRung(WorldStore store) {
    try (Database database = store.openSnapshot()) {
      return ((ListValue) new Warehouse(database).value("sys", "sys", "rung")).size();
    }
  }

  private ColdObject object(String name) {
    return database.find(Symbol.of(name));
  }

  private Value value(String object, String definer, String variable) {
    return object(object).get(object(definer).variable(Symbol.of(variable)));
  }
}
