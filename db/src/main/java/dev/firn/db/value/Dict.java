package dev.firn.db.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A dictionary: any value as a key, in insertion order. Small ones are searched in order and copy
 * themselves at each change. Large ones share a hash table under a {@link Version}. In that table a
 * slot keeps its key for good and is present when it has a value, so every edit is one store.
 */
public final class Dict extends Container {
  private static final int SMALL = 8;

  /** A dictionary that outgrows being small is most often being filled. */
  private static final int FIRST_TABLE = 31;

  public static final Dict EMPTY = small(new Value[0], new Value[0]);

  Value[] keys;
  @Nullable Value[] values;
  private @Nullable KeyIndex index;
  @Nullable Version version;

  /** The entries lie in the slots from here up to {@link #end}, with holes after removals. */
  private int first;

  int end;
  private final int size;
  private final long keyWeight;

  private Dict(
      Value[] keys, @Nullable Value[] values, int size, long keyWeight, long weight, int depth) {
    super(weight, depth);
    this.keys = keys;
    this.values = values;
    this.size = size;
    this.end = size;
    this.keyWeight = keyWeight;
  }

  private static Dict small(Value[] keys, @Nullable Value[] values) {
    long keyWeight = 0;
    long weight = EMPTY_WEIGHT;
    int deepest = 0;
    for (int i = 0; i < keys.length; i++) {
      Value value = Objects.requireNonNull(values[i]);
      keyWeight += keys[i].weight;
      weight += value.weight;
      deepest = Math.max(deepest, Math.max(keys[i].depth(), value.depth()));
    }
    return new Dict(keys, values, keys.length, keyWeight, weight + keyWeight, deepest + 1);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public @Nullable Value get(Value key) {
    int slot = find(key);
    return slot < 0 ? null : values[slot];
  }

  public boolean containsKey(Value key) {
    return find(key) >= 0;
  }

  private int find(Value key) {
    return index == null ? findInOrder(key) : findByHash(key);
  }

  /** Most small dictionaries are records, whose keys are symbols or the very same constants. */
  @SuppressWarnings("ReferenceEquality")
  private int findInOrder(Value key) {
    Value[] all = keys;
    for (int slot = 0; slot < all.length; slot++) {
      if (all[slot] == key) {
        return slot;
      }
    }
    return key instanceof Symbol ? -1 : findEqual(key);
  }

  private int findEqual(Value key) {
    for (int slot = 0; slot < keys.length; slot++) {
      if (Values.isSameKey(key, keys[slot])) {
        return slot;
      }
    }
    return -1;
  }

  private int findByHash(Value key) {
    if (key instanceof Container) {
      return findNested(key);
    }
    refresh();
    return Objects.requireNonNull(index).find(keys, key, Values.hash(key));
  }

  /** Comparing such keys may read a relative of this dictionary, and so rewind the table. */
  private int findNested(Value key) {
    int hash = key.hashCode();
    refresh();
    Version state = version;
    int slot = Objects.requireNonNull(index).find(keys, key, hash);
    if (state == null || !state.isStale()) {
      return slot;
    }
    refresh();
    moveToOwnTable();
    return Objects.requireNonNull(index).find(keys, key, hash);
  }

  /** Makes the table show this dictionary's entries. */
  void refresh() {
    Version state = version;
    if (state != null && state.isStale()) {
      restore(state);
    }
  }

  private void restore(Version state) {
    if (!state.restore(this::swap)) {
      values = Arrays.copyOf(values, end);
      state.undo(values, 0);
      moveToOwnTable();
    }
  }

  private @Nullable Value swap(int slot, @Nullable Value value) {
    KeyIndex table = Objects.requireNonNull(index);
    Value old = values[slot];
    values[slot] = value;
    if (value == null) {
      table.unlink(slot);
    } else if (old == null) {
      table.link(slot, table.hashAt(slot));
    }
    return old;
  }

  /** Copies the entries, without holes, into a table with room to grow. */
  private void moveToOwnTable() {
    moveToOwnTable(size + (size < 1024 ? size : size / 2) + 2);
  }

  private void moveToOwnTable(int capacity) {
    Value[] ownKeys = new Value[capacity];
    Value[] ownValues = new Value[capacity];
    KeyIndex ownIndex = new KeyIndex(capacity);
    int count = 0;
    for (int slot = first; slot < end; slot++) {
      Value value = values[slot];
      if (value != null) {
        ownKeys[count] = keys[slot];
        ownValues[count] = value;
        ownIndex.link(count++, index == null ? keys[slot].hashCode() : index.hashAt(slot));
      }
    }
    keys = ownKeys;
    values = ownValues;
    index = ownIndex;
    version = new Version(size, 2 * capacity + 256);
    first = 0;
    end = size;
  }

  /** This dictionary with a key added at the end, or its value replaced where it stands. */
  public Dict with(Value key, Value value) {
    int slot = find(key);
    if (slot >= 0 && values[slot] == value) {
      return this;
    }
    Version state = version;
    if (state == null) {
      return smallWith(slot, key, value);
    }
    if (!state.allowsEdits(1) || (slot < 0 && state.used == keys.length)) {
      return copy().with(key, value);
    }
    if (slot < 0) {
      return key instanceof Container
          ? addedNested(key, value)
          : added(key, Values.hash(key), value);
    }
    return withValueAt(state, slot, value);
  }

  private Dict withValueAt(Version state, int slot, Value value) {
    Value old = Objects.requireNonNull(values[slot]);
    Version edited = state.edit(slot, old);
    values[slot] = value;
    return edited(edited, 0, 0, (long) value.weight - old.weight, value.depth());
  }

  /** The same keys with other values, in order. It takes over the array. */
  public Dict withValues(Value[] others) {
    if (index == null) {
      return small(keys, others);
    }
    Dict result = copy();
    for (int i = 0; i < size; i++) {
      result = result.withValueAt(Objects.requireNonNull(result.version), i, others[i]);
    }
    return result;
  }

  private Dict addedNested(Value key, Value value) {
    int hash = key.hashCode();
    refresh();
    return added(key, hash, value);
  }

  private Dict added(Value key, int hash, Value value) {
    Version state = Objects.requireNonNull(version);
    int slot = state.used++;
    Version edited = state.edit(slot, null);
    keys[slot] = key;
    values[slot] = value;
    int deepest = Math.max(key.depth(), value.depth());
    Objects.requireNonNull(index).link(slot, hash);
    Dict result = edited(edited, 1, key.weight, value.weight, deepest);
    result.end = slot + 1;
    return result;
  }

  private Dict smallWith(int slot, Value key, Value value) {
    if (slot >= 0) {
      Value[] replaced = new Value[size];
      System.arraycopy(values, 0, replaced, 0, size);
      Value old = replaced[slot];
      replaced[slot] = value;
      return old.depth() > value.depth() || weight == Integer.MAX_VALUE
          ? withValues(replaced)
          : smallAfter(keys, replaced, 0, (long) value.weight - old.weight, value.depth());
    }
    if (size == SMALL) {
      Dict roomy = edited(null, 0, 0, 0, 0);
      roomy.moveToOwnTable(FIRST_TABLE);
      return roomy.with(key, value);
    }
    Value[] moreKeys = new Value[size + 1];
    Value[] moreValues = new Value[size + 1];
    System.arraycopy(keys, 0, moreKeys, 0, size);
    System.arraycopy(values, 0, moreValues, 0, size);
    moreKeys[size] = key;
    moreValues[size] = value;
    int deepest = Math.max(key.depth(), value.depth());
    return smallAfter(moreKeys, moreValues, key.weight, value.weight, deepest);
  }

  /** A small dictionary, weighed by how it differs from this one. */
  private Dict smallAfter(
      Value[] newKeys, Value[] newValues, long keyChange, long valueChange, int deepest) {
    return new Dict(
        newKeys,
        newValues,
        newKeys.length,
        keyWeight + keyChange,
        weight + keyChange + valueChange,
        Math.max(depth, deepest + 1));
  }

  /** A dictionary on the same table, given by how it differs from this one. */
  private Dict edited(
      @Nullable Version state, int entries, long keyChange, long valueChange, int deepest) {
    Dict result =
        new Dict(
            keys,
            values,
            size + entries,
            keyWeight + keyChange,
            weight == Integer.MAX_VALUE ? weight : weight + keyChange + valueChange,
            Math.max(depth, deepest + 1));
    result.index = index;
    result.version = state;
    result.first = first;
    result.end = end;
    return result;
  }

  private Dict copy() {
    refresh();
    Dict copy = edited(version, 0, 0, 0, 0);
    copy.moveToOwnTable();
    return copy;
  }

  /** This dictionary without the key; itself if the key is not there. */
  public Dict without(Value key) {
    int slot = find(key);
    if (slot < 0) {
      return this;
    }
    Version state = version;
    if (state == null) {
      return small(removed(keys, slot), removed(values, slot));
    }
    if (!state.allowsEdits(1) || size < keys.length / 4) {
      return copy().without(key);
    }
    Value old = Objects.requireNonNull(values[slot]);
    Version edited = state.edit(slot, old);
    swap(slot, null);
    Dict result = edited(edited, -1, -keys[slot].weight, -old.weight, 0);
    while (result.first < end && values[result.first] == null) {
      result.first++;
    }
    return result.size == 0 ? EMPTY : result;
  }

  private static Value[] removed(@Nullable Value[] array, int slot) {
    Value[] shorter = new Value[array.length - 1];
    System.arraycopy(array, 0, shorter, 0, slot);
    System.arraycopy(array, slot + 1, shorter, slot, shorter.length - slot);
    return shorter;
  }

  /** Makes the entries lie side by side from {@link #first}. */
  private void closeHoles() {
    refresh();
    if (end - first != size) {
      moveToOwnTable();
    }
  }

  public Value keyAt(int position) {
    closeHoles();
    return keys[first + Objects.checkIndex(position, size)];
  }

  public Value valueAt(int position) {
    closeHoles();
    return Objects.requireNonNull(values[first + Objects.checkIndex(position, size)]);
  }

  public ListValue keys() {
    closeHoles();
    return new ListValue(keys, first, size, null, EMPTY_WEIGHT + keyWeight, depth);
  }

  public ListValue values() {
    closeHoles();
    Value[] copy = new Value[size];
    System.arraycopy(values, first, copy, 0, size);
    return weight == Integer.MAX_VALUE
        ? ListValue.of(copy)
        : new ListValue(copy, 0, size, null, weight - keyWeight, depth);
  }

  public DictStats stats() {
    refresh();
    if (index != null) {
      return new DictStats(size, index.chainLengths());
    }
    List<Integer> oneBucket = new ArrayList<>(Collections.nCopies(size, 0));
    oneBucket.add(1);
    return new DictStats(size, oneBucket);
  }

  @Override
  Iterable<Value> parts() {
    return keys().concat(values());
  }

  @Override
  public Type type() {
    return Type.DICTIONARY;
  }

  @Override
  public boolean isTrue() {
    return size != 0;
  }

  /** As in Genesis, equal dictionaries have their keys in the same order. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Dict that) || size != that.size) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      if (!Values.equal(keyAt(i), that.keyAt(i)) || !Values.equal(valueAt(i), that.valueAt(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    long state = Hashing.DICTIONARY;
    for (int i = 0; i < size; i++) {
      state = Hashing.step(Hashing.step(state, keyAt(i).hashCode()), valueAt(i).hashCode());
    }
    return Hashing.finish(state);
  }
}
