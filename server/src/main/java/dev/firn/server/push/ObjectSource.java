package dev.firn.server.push;

import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.Location;
import dev.firn.lang.textdump.SourceFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a set of files says of one object. */
final class ObjectSource {
  /** An {@code object} line with the directives under it. */
  static final class Section {
    final SourceFile file;
    final String origin;

    /** The {@code object} line first. */
    final List<SourceFile.Entry> entries = new ArrayList<>();

    Section(SourceFile file, String origin, SourceFile.Entry first) {
      this.file = file;
      this.origin = origin;
      entries.add(first);
    }

    Location where() {
      return entries.get(0).directive().where();
    }
  }

  /**
   * One part as a file gives it.
   *
   * @param text null where an {@code old} line removes the part
   */
  record Written(@Nullable String text, Section section, SourceFile.Entry entry) {
    Location where() {
      return entry.directive().where();
    }

    boolean namesDefiner() {
      return entry.directive() instanceof Directive.VariableLine line && line.definer() != null;
    }

    /** Whether it tells the world what to do, whatever was pushed before. */
    boolean isOrder() {
      return text == null || entry.directive() instanceof Directive.ParentLine;
    }
  }

  final String reference;
  final List<Section> sections = new ArrayList<>();
  final Map<Part, Written> parts = new LinkedHashMap<>();

  /** The natives that {@code bind_native} lines give to methods. */
  final Map<Part, String> natives = new LinkedHashMap<>();

  /** The section that gives the parents, and so stands for the whole object. */
  @Nullable Section definition;

  /** Where {@code old object} asks for its end. */
  @Nullable Location destroyedAt;

  /** The file that last spoke of an object that none does now. */
  private final String formerOrigin;

  ObjectSource(String reference) {
    this(reference, "");
  }

  ObjectSource(String reference, String formerOrigin) {
    this.reference = reference;
    this.formerOrigin = formerOrigin;
  }

  private Section main() {
    return definition == null ? sections.get(0) : definition;
  }

  /** The file that has most to say of it. */
  String origin() {
    return sections.isEmpty() ? formerOrigin : main().origin;
  }

  Location where() {
    return sections.isEmpty() ? new Location(formerOrigin, 1) : main().where();
  }

  @Nullable String text(Part part) {
    Written written = parts.get(part);
    return written == null ? null : written.text();
  }
}
