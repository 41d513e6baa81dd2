package dev.firn.db.object;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The two orders in which ColdC walks an object's ancestors. Neither recurses. */
final class Ancestry {
  private Ancestry() {}

  /**
   * The order in which methods are found: depth first and left to right, but each ancestor only
   * after all that descend from it. It is a right-to-left walk's finishing order, reversed.
   */
  static List<ColdObject> depthFirst(List<ColdObject> start) {
    record Visit(ColdObject object, boolean isFinished) {}
    List<ColdObject> finished = new ArrayList<>();
    Set<ColdObject> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>();
    for (ColdObject object : start) {
      pending.push(new Visit(object, false));
    }
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      if (visit.isFinished()) {
        finished.add(visit.object());
      } else if (seen.add(visit.object())) {
        pending.push(new Visit(visit.object(), true));
        for (ColdObject parent : visit.object().parents()) {
          pending.push(new Visit(parent, false));
        }
      }
    }
    Collections.reverse(finished);
    return finished;
  }

  static List<ColdObject> breadthFirst(ColdObject start) {
    List<ColdObject> order = new ArrayList<>(List.of(start));
    Set<ColdObject> seen = new HashSet<>(order);
    for (int i = 0; i < order.size(); i++) {
      for (ColdObject parent : order.get(i).parents()) {
        if (seen.add(parent)) {
          order.add(parent);
        }
      }
    }
    return order;
  }
}
