package dev.firn.db.value;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list: a window on an array. Short lists copy themselves at each change. Long ones append into
 * spare room, slice by narrowing the window, and replace in place under a {@link Version}.
 *
 * <p>Reading one list may rewind an array that it shares with another, so a loop that looks into
 * other values on its way goes through {@link #get} and does not hold on to the array.
 */
public final class ListValue extends Container implements Iterable<Value> {
  private static final int SHORT = 8;

  public static final ListValue EMPTY = new ListValue(new Value[0], 0, 0, null, EMPTY_WEIGHT, 1);

  Value[] items;
  int offset;

  /** Null when the window never changes. */
  @Nullable Version version;

  private final int size;
  private int hash;

  ListValue(
      Value[] items, int offset, int size, @Nullable Version version, long weight, int depth) {
    super(weight, depth);
    this.items = items;
    this.offset = offset;
    this.size = size;
    this.version = version;
  }

  /** A list that takes over the array: the caller must not change it afterwards. */
  public static ListValue of(Value... items) {
    return over(items, items.length, null);
  }

  public static ListValue copyOf(Collection<? extends Value> items) {
    return of(items.toArray(new Value[0]));
  }

  public static Builder builder() {
    return new Builder(10);
  }

  public static Builder builder(int expectedSize) {
    return new Builder(expectedSize);
  }

  private static ListValue over(Value[] items, int size, @Nullable Version version) {
    long weight = EMPTY_WEIGHT;
    int deepest = 0;
    for (int i = 0; i < size; i++) {
      Value item = items[i];
      weight += item.weight;
      deepest = Math.max(deepest, item.depth());
    }
    return new ListValue(items, 0, size, version, weight, deepest + 1);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public Value get(int index) {
    refresh();
    return items[offset + Objects.checkIndex(index, size)];
  }

  /** Makes the window show this list's elements. */
  void refresh() {
    Version state = version;
    if (state != null && state.isStale()) {
      restore(state);
    }
  }

  private void restore(Version state) {
    if (!state.restore(this::swap)) {
      Value[] own = Arrays.copyOfRange(items, offset, offset + size);
      state.undo(own, offset);
      items = own;
      offset = 0;
      version = new Version(size, size);
    }
  }

  private Value swap(int slot, @Nullable Value value) {
    Value old = items[slot];
    items[slot] = value;
    return old;
  }

  public ListValue append(Value item) {
    Version state = version;
    int end = offset + size;
    if (state == null || state.isStale() || state.used != end || end == items.length) {
      return appendWithoutRoom(item);
    }
    items[end] = item;
    state.used = end + 1;
    return appended(items, offset, state, item);
  }

  private ListValue appendWithoutRoom(Value item) {
    refresh();
    Version state = version;
    int end = offset + size;
    if (state != null && end < items.length && state.allowsEdits(1)) {
      // Another list may see the next slot, as when a stack is popped and then pushed.
      Version edited = state.edit(end, items[end]);
      items[end] = item;
      edited.used = Math.max(edited.used, end + 1);
      return appended(items, offset, edited, item);
    }
    boolean isShort = size < SHORT / 2;
    Value[] grown = copy(isShort ? size + 1 : roomFor(size + 1));
    grown[size] = item;
    return appended(grown, 0, isShort ? null : new Version(size + 1, grown.length), item);
  }

  private ListValue appended(Value[] array, int start, @Nullable Version state, Value item) {
    long heavier = (long) weight + item.weight;
    return new ListValue(array, start, size + 1, state, heavier, Math.max(depth, item.depth() + 1));
  }

  private static int roomFor(int size) {
    return size + (size < 1024 ? size : size / 2);
  }

  private Value[] copy(int capacity) {
    refresh();
    Value[] copy = new Value[capacity];
    move(items, offset, copy, 0, size);
    return copy;
  }

  /** Most lists have an element or two, too few to repay a bulk copy and the collector's call. */
  private static void move(Value[] source, int from, Value[] target, int to, int count) {
    if (count > 2) {
      System.arraycopy(source, from, target, to, count);
    } else if (count > 0) {
      target[to] = source[from];
      target[to + count - 1] = source[from + count - 1];
    }
  }

  public ListValue concat(ListValue other) {
    if (other.size == 1) {
      return append(other.get(0));
    }
    if (other.size == 0 || size == 0) {
      return size == 0 ? other : this;
    }
    refresh();
    int total = size + other.size;
    Value[] array = items;
    int start = offset;
    Version state = version;
    if (state != null && state.used == start + size && start + total <= array.length) {
      state.used = start + total;
    } else {
      boolean isGrowing = total > SHORT && size >= other.size;
      array = copy(isGrowing ? roomFor(total) : total);
      start = 0;
      state = isGrowing ? new Version(total, array.length) : null;
    }
    other.refresh();
    move(other.items, other.offset, array, start + size, other.size);
    long heavier = (long) weight + other.weight - EMPTY_WEIGHT;
    return new ListValue(array, start, total, state, heavier, Math.max(depth, other.depth));
  }

  /** This list with one element replaced. */
  public ListValue with(int index, Value item) {
    Value old = get(index);
    Version state = version;
    if (state == null || !state.allowsEdits(1) || weight == Integer.MAX_VALUE) {
      Value[] copy = copy(size);
      copy[index] = item;
      return over(copy, size, size > SHORT ? new Version(size, size) : null);
    }
    Version edited = state.edit(offset + index, old);
    items[offset + index] = item;
    return new ListValue(
        items,
        offset,
        size,
        edited,
        (long) weight - old.weight + item.weight,
        Math.max(depth, item.depth() + 1));
  }

  /** A list that takes over the array, whose items together weigh and nest as this list's do. */
  public ListValue withItemsOfSameShape(Value[] others) {
    return new ListValue(others, 0, size, null, weight, depth);
  }

  /** This list with an element put before {@code index}, which may be the size. */
  public ListValue insert(int index, Value item) {
    if (Objects.checkIndex(index, size + 1) == size) {
      return append(item);
    }
    Value[] copy = copyWithGap(index, 1);
    copy[index] = item;
    return appended(copy, 0, null, item);
  }

  /** This list with the elements of another put before {@code index}, which may be the size. */
  public ListValue insertAll(int index, ListValue other) {
    if (Objects.checkIndex(index, size + 1) == size) {
      return concat(other);
    }
    Value[] copy = copyWithGap(index, other.size);
    other.refresh();
    System.arraycopy(other.items, other.offset, copy, index, other.size);
    long heavier = (long) weight + other.weight - EMPTY_WEIGHT;
    return new ListValue(copy, 0, copy.length, null, heavier, Math.max(depth, other.depth));
  }

  private Value[] copyWithGap(int index, int gap) {
    refresh();
    Value[] copy = new Value[size + gap];
    System.arraycopy(items, offset, copy, 0, index);
    System.arraycopy(items, offset + index, copy, index + gap, size - index);
    return copy;
  }

  /** This list without the element at {@code index}. */
  public ListValue without(int index) {
    Value old = get(index);
    if (index == 0 || index == size - 1) {
      return index == 0 ? slice(1, size) : slice(0, index);
    }
    Value[] copy = new Value[size - 1];
    System.arraycopy(items, offset, copy, 0, index);
    System.arraycopy(items, offset + index + 1, copy, index, size - 1 - index);
    return size <= SHORT || weight == Integer.MAX_VALUE
        ? of(copy)
        : new ListValue(copy, 0, size - 1, null, (long) weight - old.weight, depth);
  }

  public ListValue slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    int length = to - from;
    if (length == size || length == 0) {
      return length == 0 ? EMPTY : this;
    }
    refresh();
    // A narrow window would keep a large array alive.
    if (length <= SHORT
        || length < size / 2
        || length < items.length / 4
        || weight == Integer.MAX_VALUE) {
      return of(Arrays.copyOfRange(items, offset + from, offset + to));
    }
    long lighter = weight - weigh(0, from) - weigh(to, size);
    return new ListValue(items, offset + from, length, version, lighter, depth);
  }

  private long weigh(int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += items[offset + i].weight;
    }
    return sum;
  }

  /** The index of the first element that equals {@code item}, or -1. */
  public int indexOf(Value item) {
    if (item instanceof Container || item instanceof Buffer) {
      for (int i = 0; i < size; i++) {
        if (item.equals(get(i))) {
          return i;
        }
      }
      return -1;
    }
    refresh();
    if (item instanceof Symbol) {
      return indexOfSame(item);
    } else if (item instanceof Ref ref) {
      return indexOfObject(ref.id());
    }
    Value[] array = items;
    int start = offset;
    for (int i = 0; i < size; i++) {
      if (Values.equal(item, array[start + i])) {
        return i;
      }
    }
    return -1;
  }

  private int indexOfSame(Value item) {
    Value[] array = items;
    for (int at = offset, end = offset + size; at < end; at++) {
      if (array[at] == item) {
        return at - offset;
      }
    }
    return -1;
  }

  private int indexOfObject(long id) {
    Value[] array = items;
    for (int at = offset, end = offset + size; at < end; at++) {
      if (array[at] instanceof Ref ref && ref.id() == id) {
        return at - offset;
      }
    }
    return -1;
  }

  /** The index of the first element that is this integer or is any float, or -1. */
  public int indexOfIntegerOrFloat(long number) {
    refresh();
    Value[] array = items;
    for (int at = offset, end = offset + size; at < end; at++) {
      if (array[at] instanceof Int integer
          ? integer.value() == number
          : array[at] instanceof Real) {
        return at - offset;
      }
    }
    return -1;
  }

  public boolean contains(Value item) {
    return indexOf(item) >= 0;
  }

  /** A fresh array of the elements. */
  public Value[] toArray() {
    return copy(size);
  }

  @Override
  public Iterator<Value> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public Value next() {
        if (next >= size) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }

  @Override
  Iterable<Value> parts() {
    return this;
  }

  @Override
  public Type type() {
    return Type.LIST;
  }

  @Override
  public boolean isTrue() {
    return size != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof ListValue that) || size != that.size) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      if (!Values.equal(get(i), that.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      long state = Hashing.LIST;
      for (int i = 0; i < size; i++) {
        state = Hashing.step(state, get(i).hashCode());
      }
      hash = Hashing.finish(state);
    }
    return hash;
  }

  /** Collects elements without a list header for each. */
  public static final class Builder {
    private Value[] items;
    private int size;
    private long weight = EMPTY_WEIGHT;
    private int deepest;

    private Builder(int capacity) {
      items = new Value[capacity];
    }

    public Builder add(Value item) {
      if (size == items.length) {
        items = Arrays.copyOf(items, roomFor(size + 2));
      }
      items[size++] = item;
      weight += item.weight;
      deepest = Math.max(deepest, item.depth());
      return this;
    }

    public Builder addAll(Iterable<? extends Value> more) {
      for (Value item : more) {
        add(item);
      }
      return this;
    }

    public int size() {
      return size;
    }

    /** The weight that the list would have now. */
    public long weight() {
      return weight;
    }

    /** The list so far. Adding more afterwards does not disturb it. */
    public ListValue build() {
      if (size == 0) {
        return EMPTY;
      }
      Value[] array = items.length > 4 * size + SHORT ? Arrays.copyOf(items, size) : items;
      return new ListValue(array, 0, size, null, weight, deepest + 1);
    }
  }
}
