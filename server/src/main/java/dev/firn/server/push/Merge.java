package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Variable;
import dev.firn.server.push.Difference.Side;
import dev.firn.server.push.ObjectSource.Written;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the three sides of one object: its base, its files and the world. */
final class Merge {
  private final WorldText world;
  private final Sources sources;
  private final ObjectSource source;
  private final @Nullable ColdObject object;
  private final @Nullable Base base;
  private final @Nullable Base fallback;

  /**
   * @param object null if the world lacks it
   * @param fallback stands in for parts that the base lacks, but never causes a removal
   */
  Merge(
      WorldText world,
      Sources sources,
      ObjectSource source,
      @Nullable ColdObject object,
      @Nullable Base base,
      @Nullable Base fallback) {
    this.world = world;
    this.sources = sources;
    this.source = source;
    this.object = object;
    this.base = base;
    this.fallback = fallback;
  }

  Base.@Nullable Item baseOf(Part part) {
    Base.Item item = base == null ? null : base.items().get(part);
    return item != null || fallback == null ? item : fallback.items().get(part);
  }

  /** Whether a side's text is that of the base. */
  boolean isBase(Part part, @Nullable String text) {
    Base.Item item = baseOf(part);
    if (item == null || text == null) {
      return item == null && text == null;
    }
    // An object that the base has by number may have got a name since.
    return item.fingerprint().equals(Base.fingerprint(text))
        || (part.isVariable()
            && item.text().indexOf('#') >= 0
            && world.literal(world.value(item.text())).equals(text));
  }

  /** The parts that the files have changed and the world does not yet agree on. */
  List<Difference> fileChanges() {
    return differences(false);
  }

  /** Those, and the parts that only the world has changed. */
  List<Difference> allDifferences() {
    return differences(true);
  }

  private List<Difference> differences(boolean includingWorlds) {
    List<Difference> found = new ArrayList<>();
    List<Part> parts = new ArrayList<>(source.parts.keySet());
    if (base != null) {
      parts.addAll(base.items().keySet().stream().filter(this::wasDropped).toList());
    }
    for (Part part : parts) {
      Written written = source.parts.get(part);
      boolean isOrder = written != null && written.isOrder();
      String inFile = source.text(part);
      boolean fileChanged = object == null || isOrder || !isBase(part, inFile);
      if (!fileChanged && !includingWorlds) {
        continue;
      }
      String inWorld = object == null ? null : world.text(object, part);
      if (!Objects.equals(inFile, inWorld)) {
        boolean worldYields = object == null || isOrder || isBase(part, inWorld);
        Side side = !fileChanged ? Side.WORLD : worldYields ? Side.FILE : Side.BOTH;
        found.add(new Difference(source, part, inFile, inWorld, baseOf(part), side));
      }
    }
    return found;
  }

  /** Whether a part of the base is missing from the very files that it came from. */
  private boolean wasDropped(Part part) {
    Base.Item item = base == null ? null : base.items().get(part);
    if (item == null || source.parts.containsKey(part) || part.equals(Part.PARENTS)) {
      return false;
    } else if (item.origin().isEmpty()) {
      return source.definition != null;
    }
    return sources.covers(item.origin())
        || source.sections.stream()
            .anyMatch(section -> FileSet.haveSameName(item.origin(), section.origin));
  }

  /** Whether the files say just what they said before. */
  boolean filesAreUnchanged() {
    return source.parts.keySet().stream().allMatch(part -> isBase(part, source.text(part)));
  }

  /** An object with a value that removing this declaration would lose, if there is one. */
  @Nullable ColdObject holderOfLiveValue(Difference difference) {
    Part part = difference.part();
    Variable variable = object == null ? null : object.variable(part.symbol());
    if (object == null
        || variable == null
        || !part.isDeclaration()
        || difference.inFile() != null) {
      return null;
    }
    for (ColdObject holder : world.withDescendants(List.of(object))) {
      boolean isLive = holder != object || !isBase(part, difference.inWorld());
      if (isLive && holder.holds(variable) && holder.get(variable).isTrue()) {
        return holder;
      }
    }
    return null;
  }

  /** The base once the files are pushed. */
  Base nextBase(Base.Source kind) {
    String formerFile = base == null ? "" : base.file();
    Base next = Base.empty(kind, source.definition == null ? formerFile : source.origin());
    if (base != null) {
      next.items().putAll(base.items());
      next.items().keySet().removeIf(this::wasDropped);
    }
    source.parts.forEach(
        (part, written) -> {
          if (written.text() == null) {
            next.items().remove(part);
          } else {
            String origin = written.section() == source.definition ? "" : written.section().origin;
            next.items().put(part, Base.Item.of(part, written.text(), origin));
          }
        });
    return next;
  }
}
