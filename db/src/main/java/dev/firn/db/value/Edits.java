package dev.firn.db.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Edit} between two values. Where they share an array, its history says what
 * changed, at the cost of the change. Where they do not, making the later one took a copy, which
 * pays for comparing them. Parts are compared by identity, since ColdC's equality ignores case.
 */
@SuppressWarnings("ReferenceEquality")
public final class Edits {
  /** Anything lighter is as cheap to write whole. */
  private static final int LIGHT = 512;

  /** How many elements are tried as the new head of a list that may have lost its old one. */
  private static final int QUEUE_SEARCH = 64;

  private final List<Edit> steps = new ArrayList<>();

  /** A part that stands in many places is looked into once, or a doubled list would take ages. */
  private final Set<Value> seen;

  private Edits(Set<Value> seen) {
    this.seen = seen;
  }

  public static Edit between(Value old, Value now) {
    return now.weight() < LIGHT
        ? new Edit.Replace(now)
        : between(old, now, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static Edit between(Value old, Value now, Set<Value> seen) {
    Edits edits = new Edits(seen);
    return now.weight() >= LIGHT && seen.add(now) && edits.find(old, now)
        ? new Edit.Steps(edits.steps)
        : new Edit.Replace(now);
  }

  /** Collects the steps, or says that replacing the whole would be better. */
  private boolean find(Value old, Value now) {
    if (old == now) {
      return true;
    }
    if (old instanceof ListValue a && now instanceof ListValue b) {
      b.refresh();
      return (a.items == b.items && a.offset <= b.offset) ? sharedLists(a, b) : lists(a, b);
    }
    if (old instanceof Dict a && now instanceof Dict b) {
      b.refresh();
      return (a.version != null && a.values == b.values && sharedDicts(a, b)) || dicts(a, b);
    }
    if (old instanceof Text a && now instanceof Text b) {
      return (a.bytes == b.bytes && a.offset <= b.offset && sharedTexts(a, b)) || texts(a, b);
    }
    if (old instanceof Buffer a && now instanceof Buffer b) {
      b.refresh();
      return (a.bytes == b.bytes && a.offset <= b.offset) ? sharedBuffers(a, b) : buffers(a, b);
    }
    if (old instanceof Frob a
        && now instanceof Frob b
        && a.frobClass().equals(b.frobClass())
        && a.handler() == b.handler()) {
      edit(Int.ZERO, a.representation(), b.representation());
      return true;
    }
    return false;
  }

  private void edit(Value key, Value old, Value now) {
    if (old != now) {
      steps.add(new Edit.At(key, between(old, now, seen)));
    }
  }

  private static Map<Integer, @Nullable Value> history(@Nullable Version old) {
    return old == null ? Map.of() : old.differences();
  }

  private boolean sharedLists(ListValue old, ListValue now) {
    int start = now.offset;
    int dropped = start - old.offset;
    int kept = Math.min(old.size() - dropped, now.size());
    if (kept <= 0) {
      return false;
    }
    Map<Integer, @Nullable Value> history = history(old.version);
    steps.add(new Edit.Splice(dropped, dropped + kept, now.slice(kept, now.size()), 0));
    history.forEach(
        (slot, was) -> {
          int index = slot - start;
          if (index >= 0 && index < kept) {
            edit(Int.of(index), requireNonNull(was), now.get(index));
          }
        });
    return true;
  }

  private boolean lists(ListValue old, ListValue now) {
    Value[] was = old.toArray();
    Value[] is = now.toArray();
    int common = Math.min(was.length, is.length);
    int suffix = 0;
    while (suffix < common && was[was.length - 1 - suffix] == is[is.length - 1 - suffix]) {
      suffix++;
    }
    int prefix = sameRun(was, 0, is, common - suffix);
    int dropped = 0;
    for (int from = 1; from < Math.min(was.length, QUEUE_SEARCH); from++) {
      int rest = was.length - from;
      if (prefix + suffix < rest / 2 && rest <= is.length && sameRun(was, from, is, rest) == rest) {
        dropped = from;
        prefix = rest;
        suffix = 0;
      }
    }
    int sameInPlace = 0;
    for (int i = 0; i < common; i++) {
      sameInPlace += was[i] == is[i] ? 1 : 0;
    }
    boolean isShortRow = was.length == is.length && common <= QUEUE_SEARCH;
    if (prefix + suffix > sameInPlace && !(isShortRow && dropped == 0)) {
      Value inserted = now.slice(prefix, is.length - suffix);
      steps.add(new Edit.Splice(dropped, dropped + prefix, inserted, suffix));
      return true;
    }
    steps.add(new Edit.Splice(0, common, now.slice(common, is.length), 0));
    if (!isShortRow && sameInPlace <= common / 2) {
      return false;
    }
    for (int i = 0; i < common; i++) {
      edit(Int.of(i), was[i], is[i]);
    }
    return true;
  }

  private static int sameRun(Value[] was, int from, Value[] is, int most) {
    int length = 0;
    while (length < most && was[from + length] == is[length]) {
      length++;
    }
    return length;
  }

  /** Declines, with no steps taken, when a key comes back in the middle of the order. */
  private boolean sharedDicts(Dict old, Dict now) {
    record Entry(Value key, @Nullable Value was, @Nullable Value is) {}
    List<Entry> entries = new ArrayList<>();
    for (Map.Entry<Integer, @Nullable Value> edited :
        new TreeMap<>(history(old.version)).entrySet()) {
      int slot = edited.getKey();
      if (edited.getValue() == null && now.values[slot] != null && slot < old.end) {
        return false;
      }
      entries.add(new Entry(now.keys[slot], edited.getValue(), now.values[slot]));
    }
    for (Entry entry : entries) {
      if (entry.was() != null && entry.is() == null) {
        steps.add(new Edit.Remove(entry.key()));
      }
    }
    for (Entry entry : entries) {
      if (entry.is() != null) {
        put(entry.key(), entry.was(), entry.is());
      }
    }
    return hasUsableKeys();
  }

  private boolean dicts(Dict old, Dict now) {
    steps.clear();
    int kept = 0;
    for (int i = 0; i < old.size(); i++) {
      if (kept < now.size() && old.keyAt(i) == now.keyAt(kept)) {
        edit(old.keyAt(i), old.valueAt(i), now.valueAt(kept++));
      } else {
        steps.add(new Edit.Remove(old.keyAt(i)));
      }
    }
    if (kept < old.size() / 2) {
      return false;
    }
    for (int i = kept; i < now.size(); i++) {
      put(now.keyAt(i), null, now.valueAt(i));
    }
    return hasUsableKeys();
  }

  private void put(Value key, @Nullable Value was, Value is) {
    if (was == null) {
      steps.add(new Edit.At(key, new Edit.Replace(is)));
    } else {
      edit(key, was, is);
    }
  }

  /** A key that holds a NaN equals no copy of itself, so a stored edit could not name it. */
  private boolean hasUsableKeys() {
    for (Edit step : steps) {
      Value key = step instanceof Edit.At at ? at.key() : ((Edit.Remove) step).key();
      if (holdsNan(key)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holdsNan(Value value) {
    if (value instanceof Container container) {
      for (Value part : container.parts()) {
        if (holdsNan(part)) {
          return true;
        }
      }
    }
    return value instanceof Real real && Double.isNaN(real.value());
  }

  /** Declines, with no steps taken, when the two windows do not overlap. */
  private boolean sharedTexts(Text old, Text now) {
    int dropped = (now.offset - old.offset) >> old.shift;
    int kept = Math.min(old.length() - dropped, now.length());
    return kept > 0
        && steps.add(new Edit.Splice(dropped, dropped + kept, now.slice(kept, now.length()), 0));
  }

  private boolean texts(Text old, Text now) {
    int common = Math.min(old.length(), now.length());
    int prefix = 0;
    while (prefix < common && old.codePointAt(prefix) == now.codePointAt(prefix)) {
      prefix++;
    }
    int suffix = 0;
    while (prefix + suffix < common
        && old.codePointAt(old.length() - 1 - suffix)
            == now.codePointAt(now.length() - 1 - suffix)) {
      suffix++;
    }
    steps.add(new Edit.Splice(0, prefix, now.slice(prefix, now.length() - suffix), suffix));
    return prefix + suffix > 0;
  }

  private boolean sharedBuffers(Buffer old, Buffer now) {
    int dropped = now.offset - old.offset;
    int kept = Math.min(old.length() - dropped, now.length());
    if (kept <= 0) {
      return false;
    }
    steps.add(new Edit.Splice(dropped, dropped + kept, now.slice(kept, now.length()), 0));
    for (int slot : history(old.version).keySet()) {
      int index = slot - now.offset;
      if (index >= 0 && index < kept) {
        steps.add(new Edit.At(Int.of(index), new Edit.Replace(Int.of(now.get(index)))));
      }
    }
    return true;
  }

  private boolean buffers(Buffer old, Buffer now) {
    int mismatch = old.mismatch(now);
    int common = Math.min(old.length(), now.length());
    int prefix = mismatch < 0 ? common : mismatch;
    int suffix = 0;
    while (prefix + suffix < common
        && old.get(old.length() - 1 - suffix) == now.get(now.length() - 1 - suffix)) {
      suffix++;
    }
    steps.add(new Edit.Splice(0, prefix, now.slice(prefix, now.length() - suffix), suffix));
    return prefix + suffix > 0;
  }
}
