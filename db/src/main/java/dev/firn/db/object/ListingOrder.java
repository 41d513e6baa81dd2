package dev.firn.db.object;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Numbers an object's variables or methods for listing. As in Genesis, a new one takes the place of
 * the one that was last removed.
 */
final class ListingOrder {
  private int next;
  private @Nullable Deque<Integer> freed;

  int take() {
    return freed == null || freed.isEmpty() ? next++ : freed.pop();
  }

  void markTaken(int position) {
    next = Math.max(next, position + 1);
  }

  void release(int position) {
    if (freed == null) {
      freed = new ArrayDeque<>();
    }
    freed.push(position);
  }
}
