package dev.firn.server.push;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Symbol;
import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.Directive.Age;
import dev.firn.lang.textdump.Directive.Target;
import dev.firn.lang.textdump.DirectiveText;
import dev.firn.lang.textdump.DumpException;
import dev.firn.lang.textdump.Location;
import dev.firn.lang.textdump.SourceFile;
import dev.firn.lang.textdump.SourceFile.Entry;
import dev.firn.server.push.ObjectSource.Section;
import dev.firn.server.push.ObjectSource.Written;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers the directives of some files by object, so that their order no longer matters. */
final class Sources {
  /** An {@code eval} block and the object that it stands under. */
  record Eval(String object, Directive.EvalBlock block) {
    String code() {
      return String.join("\n", block.source());
    }
  }

  private final FileSet files;
  private final WorldText world;
  private final Findings findings;
  private final Map<String, ObjectSource> objects = new LinkedHashMap<>();
  private final List<Eval> evals = new ArrayList<>();

  /** These wait until every {@code object} line has been read. */
  private final List<Runnable> parentLines = new ArrayList<>();

  Sources(FileSet files, WorldText world, Findings findings) {
    this.files = files;
    this.world = world;
    this.findings = findings;
    files.files().forEach(this::gather);
    parentLines.forEach(Runnable::run);
  }

  Collection<ObjectSource> objects() {
    return objects.values();
  }

  @Nullable ObjectSource of(String reference) {
    return objects.get(reference);
  }

  List<Eval> evals() {
    return evals;
  }

  /** For files that were loaded as a dump, which runs every block. */
  void markEvalsAsRun() {
    for (Eval eval : evals) {
      ColdObject object = world.find(eval.object());
      if (object != null) {
        Patching.markAsRun(object, eval.code(), world.database());
      }
    }
  }

  boolean covers(String origin) {
    return files.covers(origin);
  }

  private void gather(SourceFile file) {
    checkDialect(file);
    ObjectSource current = null;
    for (Entry entry : file.entries()) {
      Directive directive = entry.directive();
      try {
        if (directive instanceof Directive.ObjectLine line) {
          current = open(file, entry, line);
        } else if (directive instanceof Directive.MethodBlock block && block.definer() != null) {
          add(sectionFor(block.definer(), current, file, entry), entry);
        } else if (current != null) {
          add(current, entry);
        } else if (needsObject(directive) && file.faults().isEmpty()) {
          findings.fault(
              directive.where(), "no line above this names its object, as \"object $lodge;\" does");
        }
      } catch (DumpException e) {
        findings.fault(String.valueOf(e.getMessage()));
      }
    }
  }

  private static boolean needsObject(Directive directive) {
    return directive instanceof Directive.VariableLine
        || directive instanceof Directive.MethodBlock
        || directive instanceof Directive.EvalBlock
        || directive instanceof Directive.ParentLine
        || directive instanceof Directive.NativeLine;
  }

  private void checkDialect(SourceFile file) {
    try {
      Dialect declared = file.declaredDialect();
      Dialect own = world.database().dialect();
      if (declared != null && declared != own) {
        findings.fault(
            new Location(file.path().toString(), 1),
            "the file's dialect is " + declared.label() + ", but the world's is " + own.label());
      }
    } catch (DumpException e) {
      findings.fault(String.valueOf(e.getMessage()));
    }
  }

  private ObjectSource newSection(Target target, SourceFile file, Entry entry) {
    ObjectSource object = objects.computeIfAbsent(world.reference(target), ObjectSource::new);
    object.sections.add(new Section(file, files.originOf(file), entry));
    return object;
  }

  private ObjectSource sectionFor(
      Target definer, @Nullable ObjectSource current, SourceFile file, Entry entry) {
    return current != null && current.reference.equals(world.reference(definer))
        ? current
        : newSection(definer, file, entry);
  }

  private static Section latest(ObjectSource object) {
    return object.sections.get(object.sections.size() - 1);
  }

  private @Nullable ObjectSource open(SourceFile file, Entry entry, Directive.ObjectLine line) {
    ObjectSource object = newSection(line.object(), file, entry);
    if (line.age() == Age.OLD) {
      object.destroyedAt = line.where();
      return null;
    }
    if (!line.parents().isEmpty() && object.definition != null) {
      findings.fault(line.where(), object.reference + " is defined at " + object.where() + " too");
    } else if (!line.parents().isEmpty()) {
      object.definition = latest(object);
      List<String> parents = line.parents().stream().map(world::reference).distinct().toList();
      object.parts.put(
          Part.PARENTS, new Written(String.join(", ", parents), latest(object), entry));
    } else if (object.definition == null && definesRoot(object, file)) {
      object.definition = latest(object);
    }
    return object;
  }

  /** Having no parents, the root can only be told from an addition to it by its file's name. */
  private boolean definesRoot(ObjectSource object, SourceFile file) {
    ColdObject existing = world.find(object.reference);
    return existing != null
        && existing.id() == Database.ROOT
        && String.valueOf(file.path().getFileName()).equals(PulledFiles.ROOT_FILE);
  }

  private void add(ObjectSource object, Entry entry) {
    Section section = latest(object);
    Directive directive = entry.directive();
    if (needsObject(directive) && !section.entries.get(0).equals(entry)) {
      section.entries.add(entry);
    }
    if (directive instanceof Directive.MethodBlock block) {
      boolean removes = block.age() == Age.OLD && block.source().isEmpty();
      String text =
          DirectiveText.method(block.name(), block.access(), block.flags(), block.source());
      put(object, Part.method(block.name()), new Written(removes ? null : text, section, entry));
    } else if (directive instanceof Directive.VariableLine line) {
      String definer = line.definer() == null ? object.reference : world.reference(line.definer());
      String text =
          world.literal(line.value(world::objectOrStandIn, world.limits(), findings::warning));
      put(
          object,
          Part.variable(object.reference, definer, line.name()),
          new Written(line.age() == Age.OLD ? null : text, section, entry));
    } else if (directive instanceof Directive.ParentLine line) {
      parentLines.add(() -> changeParents(object, line, section, entry));
    } else if (directive instanceof Directive.EvalBlock block) {
      evals.add(new Eval(object.reference, block));
    } else if (directive instanceof Directive.NativeLine line) {
      Symbol home = line.home();
      object.natives.put(
          Part.method(line.method()),
          (home == null ? object.reference.substring(1) : home.name())
              + "."
              + line.nativeName().name());
    }
  }

  private void put(ObjectSource object, Part part, Written written) {
    Written earlier = object.parts.put(part, written);
    if (earlier != null && !Objects.equals(earlier.text(), written.text())) {
      findings.warning(
          written.where(),
          part.on(object.reference) + " is at " + earlier.where() + " too; this one counts");
    }
  }

  private void changeParents(
      ObjectSource object, Directive.ParentLine line, Section section, Entry entry) {
    ColdObject existing = world.find(object.reference);
    String text = object.text(Part.PARENTS);
    if (text == null && existing != null) {
      text = world.text(existing, Part.PARENTS);
    }
    List<String> parents = new ArrayList<>(parentsIn(text == null ? "" : text));
    String parent = world.reference(line.parent());
    if (line.age() == Age.OLD) {
      parents.remove(parent);
    } else if (!parents.contains(parent)) {
      parents.add(parent);
    }
    object.parts.put(Part.PARENTS, new Written(String.join(", ", parents), section, entry));
  }

  static List<String> parentsIn(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(", "));
  }
}
