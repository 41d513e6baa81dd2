package dev.firn.server.push;

import dev.firn.db.value.Dict;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges, entry by entry, a collection that both a release and a world have changed. An admin who
 * has added one command to a table must not go without all of the release's new ones.
 */
final class Blend {
  private Blend() {}

  /** The merged text, or null if the sides are not collections of one kind. */
  static @Nullable String of(Difference difference, WorldText world) {
    Base.Item base = difference.base();
    String release = difference.inFile();
    String own = difference.inWorld();
    if (base == null || base.text().isEmpty() || release == null || own == null) {
      return null;
    } else if (difference.part().equals(Part.PARENTS)) {
      return String.join(
          ", ",
          lists(
              Sources.parentsIn(base.text()), Sources.parentsIn(release), Sources.parentsIn(own)));
    }
    Value before = world.value(base.text());
    Value theirs = world.value(release);
    Value ours = world.value(own);
    if (before instanceof Dict b && theirs instanceof Dict t && ours instanceof Dict o) {
      return world.literal(dictionaries(b, t, o));
    } else if (difference.part().isDeclaration()
        && before instanceof ListValue b
        && theirs instanceof ListValue t
        && ours instanceof ListValue o) {
      return world.literal(
          ListValue.copyOf(
              lists(List.of(b.toArray()), List.of(t.toArray()), List.of(o.toArray()))));
    }
    return null;
  }

  /** The world's entries in their order, each of the release's new ones after its predecessor. */
  private static <T> List<T> lists(List<T> base, List<T> release, List<T> own) {
    List<T> merged = new ArrayList<>(own);
    merged.removeIf(entry -> base.contains(entry) && !release.contains(entry));
    int next = 0;
    for (T entry : release) {
      if (merged.contains(entry)) {
        next = merged.indexOf(entry) + 1;
      } else if (!base.contains(entry)) {
        merged.add(next++, entry);
      }
    }
    return merged;
  }

  /** Where both have changed one key, the world's value stays. */
  private static Dict dictionaries(Dict base, Dict release, Dict own) {
    Dict merged = own;
    for (Value key : base.keys()) {
      if (release.get(key) == null && Objects.equals(own.get(key), base.get(key))) {
        merged = merged.without(key);
      }
    }
    for (int i = 0; i < release.size(); i++) {
      Value key = release.keyAt(i);
      if (Objects.equals(own.get(key), base.get(key))) {
        merged = merged.with(key, release.valueAt(i));
      }
    }
    return merged;
  }
}
