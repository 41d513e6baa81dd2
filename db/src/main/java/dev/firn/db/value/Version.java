package dev.firn.db.value;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One state of an array that several values share (Baker's version arrays). The array holds the
 * current state. Any other state is a link that says "as the next one, but for this slot".
 *
 * <p>Links lead from old to new, so the history that nobody holds is garbage. An array takes only
 * about as many edits as it has slots before its holder moves to a fresh copy; that bounds what an
 * old holder keeps alive, and pays for the copy.
 */
final class Version {
  /** Beyond this many links a stale value takes its own copy, and stops fighting for the array. */
  private static final int NEAR = 16;

  /** The shared array, as {@link #restore} needs it. */
  interface Cells {
    /** Stores a value and returns the one that was there. */
    @Nullable Value swap(int slot, @Nullable Value value);
  }

  private @Nullable Version next;
  private int slot;
  private @Nullable Value value;

  /** In the current state: no value sees the slots from here on. */
  int used;

  /** In the current state: how many more edits the array takes. */
  private int editsLeft;

  Version(int used, int editsLeft) {
    this.used = used;
    this.editsLeft = editsLeft;
  }

  boolean isStale() {
    return next != null;
  }

  boolean allowsEdits(int count) {
    return editsLeft >= count;
  }

  /**
   * Notes that a slot which holds {@code old} is about to be overwritten, and returns the new
   * state. In that order, running out of memory here leaves every value as it was.
   */
  Version edit(int editedSlot, @Nullable Value old) {
    Version edited = new Version(used, editsLeft - 1);
    slot = editedSlot;
    value = old;
    next = edited;
    return edited;
  }

  /** Brings the array back to this state if that takes few steps, and says whether it did. */
  boolean restore(Cells cells) {
    return restore(cells, NEAR);
  }

  private boolean restore(Cells cells, int stepsLeft) {
    Version newer = next;
    if (newer == null) {
      return true;
    }
    if (stepsLeft == 0 || !newer.restore(cells, stepsLeft - 1)) {
      return false;
    }
    newer.slot = slot;
    newer.value = cells.swap(slot, value);
    newer.next = this;
    used = newer.used;
    editsLeft = newer.editsLeft;
    value = null;
    next = null;
    return true;
  }

  /** What this state has in each slot that was edited on the way to the current one. */
  Map<Integer, @Nullable Value> differences() {
    Map<Integer, @Nullable Value> differences = new HashMap<>();
    for (Version link = this; link.next != null; link = link.next) {
      if (!differences.containsKey(link.slot)) {
        differences.put(link.slot, link.value);
      }
    }
    return differences;
  }

  /** Turns a copy of the current slots from {@code from} on into this state's. */
  void undo(@Nullable Value[] copy, int from) {
    boolean[] undone = new boolean[copy.length];
    for (Version link = this; link.next != null; link = link.next) {
      int index = link.slot - from;
      if (index >= 0 && index < copy.length && !undone[index]) {
        undone[index] = true;
        copy[index] = link.value;
      }
    }
  }
}
