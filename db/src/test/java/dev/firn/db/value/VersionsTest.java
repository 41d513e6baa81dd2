package dev.firn.db.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Edits old and new versions at random, and holds every one of them to a plain copy. */
class VersionsTest {
  private static final int SEEDS = 20;
  private static final int STEPS = 1500;

  private record Pair<V, M>(V value, M model) {}

  /** Mostly the newest, so that long histories build up; else a near one, or any. */
  private static <T> T pick(List<T> versions, Random random) {
    int reach = random.nextInt(12) > 0 ? 1 : random.nextBoolean() ? 10 : 100;
    return versions.get(versions.size() - 1 - random.nextInt(Math.min(reach, versions.size())));
  }

  @Test
  void listsKeepTheirElements() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Pair<ListValue, List<Value>>> versions = new ArrayList<>();
      versions.add(new Pair<>(ListValue.EMPTY, List.of()));
      for (int step = 0; step < STEPS; step++) {
        Pair<ListValue, List<Value>> base = pick(versions, random);
        Pair<ListValue, List<Value>> other = pick(versions, random);
        List<Value> model = new ArrayList<>(base.model());
        ListValue list = base.value();
        Value item = random.nextInt(9) == 0 ? ListValue.of(Text.of("é" + step)) : Int.of(step);
        int at = model.isEmpty() ? -1 : random.nextInt(model.size());
        int choice = at < 0 ? 0 : random.nextInt(40);
        if (choice < 14) {
          list = list.append(item);
          model.add(item);
        } else if (choice < 30) {
          list = list.with(at, item);
          model.set(at, item);
        } else if (choice < 37) {
          int index = choice < 33 ? 0 : choice < 36 ? model.size() - 1 : at;
          list = list.without(index);
          model.remove(index);
        } else if (choice == 37) {
          list = list.insert(at, item);
          model.add(at, item);
        } else if (model.size() > 100) {
          list = list.slice(at / 2, at);
          model = model.subList(at / 2, at);
        } else {
          list = list.concat(other.value());
          model.addAll(other.model());
        }
        assertThat(list.equals(other.value())).isEqualTo(model.equals(other.model()));
        versions.add(new Pair<>(list, model));
      }
      Collections.shuffle(versions, random);
      for (Pair<ListValue, List<Value>> version : versions) {
        ListValue plain = ListValue.copyOf(version.model());
        assertThat(Arrays.asList(version.value().toArray())).isEqualTo(version.model());
        assertThat(version.value().weight()).isEqualTo(plain.weight());
        assertThat(version.value().depth()).isGreaterThanOrEqualTo(plain.depth());
        assertThat(version.value().hashCode()).isEqualTo(plain.hashCode());
      }
    }
  }

  @Test
  void dictionariesKeepTheirEntriesInOrder() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Pair<Dict, Map<Value, Value>>> versions = new ArrayList<>();
      versions.add(new Pair<>(Dict.EMPTY, Map.of()));
      for (int step = 0; step < STEPS; step++) {
        Pair<Dict, Map<Value, Value>> base = pick(versions, random);
        Map<Value, Value> model = new LinkedHashMap<>(base.model());
        Value key = key(random, 2 + seed);
        assertThat(base.value().get(key)).isSameAs(model.get(key));
        if (random.nextInt(10) < (step / 300 % 2 == 0 ? 2 : 8)) {
          model.remove(key);
          versions.add(new Pair<>(base.value().without(key), model));
        } else {
          Value value = Text.of("v" + step);
          model.put(key, value);
          versions.add(new Pair<>(base.value().with(key, value), model));
        }
        if (random.nextInt(50) == 0) {
          assertMatches(pick(versions, random));
        }
      }
      Collections.shuffle(versions, random);
      versions.forEach(VersionsTest::assertMatches);
    }
  }

  private static Value key(Random random, int range) {
    int number = random.nextInt(range);
    return switch (random.nextInt(5)) {
      case 0 -> Int.of(number);
      case 1 -> Real.of(number + 0.5);
      case 2 -> Text.of("key" + number);
      case 3 -> Text.of("KEY" + number);
      default -> ListValue.of(Ref.of(number));
    };
  }

  private static void assertMatches(Pair<Dict, Map<Value, Value>> version) {
    ListValue keys = ListValue.copyOf(version.model().keySet());
    ListValue values = ListValue.copyOf(version.model().values());
    Dict dict = version.value();
    assertThat(dict.keys().toString()).isEqualTo(keys.toString());
    assertThat(dict.values().equals(values)).isTrue();
    assertThat(dict.keys().weight()).isEqualTo(keys.weight());
    assertThat(dict.values().weight()).isEqualTo(values.weight());
  }

  @Test
  void buffersKeepTheirBytes() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      List<Pair<Buffer, byte[]>> versions = new ArrayList<>();
      versions.add(new Pair<>(Buffer.of(new byte[50 * seed + 2]), new byte[50 * seed + 2]));
      for (int step = 0; step < STEPS; step++) {
        Pair<Buffer, byte[]> base = pick(versions, random);
        int length = base.model().length;
        int choice = length < 2 ? 0 : random.nextInt(8);
        byte[] model = Arrays.copyOf(base.model(), choice < 2 ? length + 1 : length);
        Buffer buffer;
        if (choice < 2) {
          model[length] = (byte) step;
          buffer = base.value().append(step);
        } else if (choice == 2) {
          model = Arrays.copyOfRange(model, step % 2, length - 1 + step % 2);
          buffer = base.value().slice(step % 2, length - 1 + step % 2);
        } else {
          int at = random.nextInt(length);
          model[at] = (byte) step;
          buffer = base.value().with(at, step);
        }
        Pair<Buffer, byte[]> other = pick(versions, random);
        assertThat(buffer.equals(other.value())).isEqualTo(Arrays.equals(model, other.model()));
        versions.add(new Pair<>(buffer, model));
      }
      Collections.shuffle(versions, random);
      versions.forEach(each -> assertThat(each.value().toByteArray()).isEqualTo(each.model()));
    }
  }

  @Test
  void stringsKeepTheirCharacters() {
    Random random = new Random(1);
    RandomValues values = new RandomValues(random);
    List<Pair<Text, String>> versions = new ArrayList<>(List.of(new Pair<>(Text.EMPTY, "")));
    for (int step = 0; step < STEPS; step++) {
      Pair<Text, String> base = pick(versions, random);
      Text more = values.text(random.nextInt(9));
      versions.add(new Pair<>(base.value().concat(more), base.model() + more));
    }
    for (Pair<Text, String> version : versions) {
      int[] codePoints = version.model().codePoints().toArray();
      Text text = version.value();
      int to = random.nextInt(codePoints.length + 1);
      int from = random.nextInt(to + 1);
      assertThat(text.length()).isEqualTo(codePoints.length);
      assertThat(text.slice(from, to)).hasToString(new String(codePoints, from, to - from));
      assertThat(text.indexAt(text.offsetOf(to))).isEqualTo(to);
      assertThat(text).hasToString(version.model());
    }
  }

  @Test
  void restOfLongStringReadsAsItsCopyWould() {
    Random random = new Random(4);
    RandomValues values = new RandomValues(random);
    for (Text whole : List.of(values.text(9000), Text.of("Some words ".repeat(800)))) {
      int[] codePoints = whole.toString().codePoints().toArray();
      Text rest = whole;
      for (int taken = 0; rest.length() > 200; ) {
        int more = random.nextInt(100);
        taken += more;
        rest = rest.slice(more, rest.length());
        Text copy = Text.of(new String(codePoints, taken, codePoints.length - taken));
        int at = random.nextInt(100);
        Text needle = copy.slice(at, at + 1 + random.nextInt(2));
        assertThat(rest.codePointAt(at)).isEqualTo(copy.codePointAt(at));
        assertThat(rest.slice(at / 2, at)).hasToString(copy.slice(at / 2, at).toString());
        assertThat(rest.indexOfIgnoreCase(needle, at / 2))
            .isEqualTo(copy.indexOfIgnoreCase(needle, at / 2));
        if (random.nextInt(10) == 0) {
          assertThat(rest).hasToString(copy.toString()).hasSameHashCodeAs(copy);
        }
      }
    }
  }

  @Test
  void valueCanHoldItsOwnEarlierVersion() {
    ListValue list = ListValue.EMPTY;
    Dict dict = Dict.EMPTY;
    for (int i = 0; i < 20; i++) {
      list = list.append(Int.of(i));
      dict = dict.with(Int.of(i), Int.ZERO);
    }
    String listText = list.toString();
    assertThat(list.with(0, list).toString()).isEqualTo("[" + listText + listText.substring(2));

    Dict equalKey = dict.with(Int.ZERO, Int.ZERO);
    Dict outer = dict.with(dict, Int.ONE).with(Int.ONE, Int.of(7));
    assertThat(outer.get(equalKey)).isEqualTo(Int.ONE);
    assertThat(outer.with(equalKey, Int.of(2)).valueAt(20)).isEqualTo(Int.of(2));
    assertThat(outer.without(equalKey).size()).isEqualTo(20);
    assertThat(outer.get(Int.ONE)).isEqualTo(Int.of(7));
    assertThat(dict.get(Int.ONE)).isEqualTo(Int.ZERO);
  }
}
