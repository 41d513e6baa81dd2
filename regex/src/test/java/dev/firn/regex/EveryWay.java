package dev.firn.regex;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Parsed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All the ways in which a pattern with back references can match, by brute force. */
final class EveryWay {
  private final String text;

  /** How far a way has got, and the text of each group, which is null while it has none. */
  private record Way(int position, List<String> groups) {
    Way at(int end) {
      return new Way(end, groups);
    }

    Way with(int group, String captured) {
      List<String> changed = new ArrayList<>(groups);
      changed.set(group, captured);
      return new Way(position, changed);
    }
  }

  private EveryWay(String text) {
    this.text = text;
  }

  static List<Integer> ends(Parsed pattern, String text, int start) {
    Way first = new Way(start, Collections.nCopies(pattern.groups() + 1, null));
    return new EveryWay(text).after(pattern.root(), first).stream().map(Way::position).toList();
  }

  private Set<Way> after(Node node, Way way) {
    int at = way.position();
    Set<Way> ways = new HashSet<>();
    if (node instanceof Node.Chars chars) {
      return only(at < text.length() && chars.set().contains(text.charAt(at)), way.at(at + 1));
    } else if (node instanceof Anchor) {
      return only(at == (node == Anchor.START ? 0 : text.length()), way);
    } else if (node instanceof Node.BackReference reference) {
      String again = way.groups().get(reference.group());
      return again == null ? ways : only(text.startsWith(again, at), way.at(at + again.length()));
    } else if (node instanceof Node.Group group) {
      for (Way inner : after(group.body(), way)) {
        ways.add(inner.with(group.number(), text.substring(at, inner.position())));
      }
      return ways;
    } else if (node instanceof Node.Choice) {
      node.children().forEach(branch -> ways.addAll(after(branch, way)));
      return ways;
    }
    return node instanceof Node.Repeat repeat ? rounds(repeat, way) : inTurn(node.children(), way);
  }

  private Set<Way> inTurn(List<Node> items, Way way) {
    Set<Way> ways = Set.of(way);
    for (Node item : items) {
      Set<Way> further = new HashSet<>();
      ways.forEach(each -> further.addAll(after(item, each)));
      ways = further;
    }
    return ways;
  }

  private Set<Way> rounds(Node.Repeat repeat, Way way) {
    Set<Way> ways = new HashSet<>(only(repeat.min() == 0, way));
    Set<Way> latest = Set.of(way);
    for (int round = 1; round <= repeat.max() && !latest.isEmpty(); round++) {
      Set<Way> further = new HashSet<>();
      latest.forEach(each -> further.addAll(after(repeat.body(), forget(repeat.body(), each))));
      if (round >= repeat.min()) {
        further.removeIf(each -> !ways.add(each));
      }
      latest = further;
    }
    return ways;
  }

  /** A round does not see the groups of the round before. */
  private static Way forget(Node node, Way way) {
    Way without = node instanceof Node.Group group ? way.with(group.number(), null) : way;
    for (Node child : node.children()) {
      without = forget(child, without);
    }
    return without;
  }

  private static Set<Way> only(boolean holds, Way way) {
    return holds ? Set.of(way) : Set.of();
  }
}
