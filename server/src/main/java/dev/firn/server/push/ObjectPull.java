package dev.firn.server.push;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodHistory;
import dev.firn.db.object.Revision;
import dev.firn.db.value.Value;
import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.DirectiveText;
import dev.firn.lang.textdump.SourceFile.Entry;
import dev.firn.server.push.ObjectSource.Section;
import dev.firn.server.push.ObjectSource.Written;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings what the files say of one object up to date, and keeps edits that were not pushed. */
final class ObjectPull {
  private final Pull pull;
  private final WorldText world;
  private final ColdObject object;
  private final ObjectSource source;
  private final String reference;
  private final @Nullable Base base;
  private final Merge merge;
  private final Map<Part, Base.Item> nextBase = new LinkedHashMap<>();

  ObjectPull(Pull pull, ColdObject object, ObjectSource source) {
    this.pull = pull;
    this.world = pull.world;
    this.object = object;
    this.source = source;
    this.reference = source.reference;
    this.base =
        source.sections.isEmpty()
            ? pull.bases.ofAnyFiles(reference)
            : pull.bases.ofFiles(reference, source.origin());
    this.merge =
        new Merge(world, pull.sources, source, object, base, pull.bases.ofRelease(reference));
  }

  /** {@code mayAddFile} says whether an object that no file defines is to get one. */
  void run(boolean mayAddFile) {
    source.parts.forEach(this::refresh);
    String file = source.definition == null ? "" : source.origin();
    if (source.definition != null) {
      addTo(source.definition, missingParts());
    } else if (mayAddFile) {
      file = addFile(missingParts());
    } else if (base != null) {
      file = base.file();
      base.items().forEach(nextBase::putIfAbsent);
    }
    boolean wasMade = base != null && base.source() == Base.Source.MADE;
    pull.bases.pulled(
        reference,
        source.definition == null && mayAddFile ? file : source.origin(),
        new Base(wasMade ? Base.Source.MADE : Base.Source.FOUND, file, nextBase));
  }

  /** Whether the base is of these very files, so that a difference from it is the user's edit. */
  private boolean baseIsOwn() {
    return !source.sections.isEmpty()
        && (base == null || base.file().isEmpty() || base.file().equals(source.origin()));
  }

  private void refresh(Part part, Written written) {
    String inFile = written.text();
    if (inFile == null || written.isOrder()) {
      return;
    }
    String origin = written.section() == source.definition ? "" : written.section().origin;
    String inWorld = world.text(object, part);
    Base.Item known = merge.baseOf(part);
    boolean isEdited = isEdited(part, inFile);
    if (inFile.equals(inWorld)) {
      nextBase.put(part, Base.Item.of(part, inFile, origin));
    } else if (known == null && inWorld == null) {
      // It has yet to be pushed.
      return;
    } else if (part.isVariable() && !followsWorld(part, inWorld)) {
      nextBase.put(
          part,
          known != null && isEdited ? known.from(origin) : Base.Item.of(part, inFile, origin));
    } else if (known != null && isEdited && merge.isBase(part, inWorld)) {
      nextBase.put(part, known.from(origin));
    } else if (isEdited && !pull.options.force()) {
      Difference both = new Difference(source, part, inFile, inWorld, known, Difference.Side.BOTH);
      pull.findings.fault(
          written.where(),
          "conflict: %s was changed here, and %s; --force takes the world's side\n%s"
              .formatted(both.subject(), both.worldsChange(world), both.unifiedDiff()));
    } else if (inWorld == null) {
      pull.files.edit(written.section()).remove(written.entry());
    } else {
      String age = isNew(written.entry()) ? "new " : "";
      pull.files
          .edit(written.section())
          .replace(written.entry(), age + part.directive(reference, inWorld));
      nextBase.put(part, Base.Item.of(part, inWorld, origin));
    }
  }

  private static boolean isNew(Entry entry) {
    return entry.directive() instanceof Directive.ObjectLine line
        && line.age() == Directive.Age.NEW;
  }

  /** In another clone than the one last pushed, a text may differ only because it is behind. */
  private boolean isEdited(Part part, String inFile) {
    return !merge.isBase(part, inFile)
        && (baseIsOwn() || (part.isMethod() && !wasOnce(part, inFile)));
  }

  private boolean wasOnce(Part method, String text) {
    MethodHistory history = world.database().history();
    for (Revision revision : history.of(object.id(), method.symbol())) {
      Revision.Earlier was = history.earlier(revision);
      if (was != null
          && text.equals(
              DirectiveText.method(method.symbol(), was.access(), was.flags(), was.source()))) {
        return true;
      }
    }
    return false;
  }

  /** Any other value in a file is a starting value, which play does not change. */
  private boolean followsWorld(Part variable, @Nullable String inWorld) {
    if (inWorld == null && variable.isDeclaration()) {
      return true;
    }
    return isWantedAsItIs(variable)
        && (inWorld == null || !CodeInWorld.holdsHash(variable, inWorld));
  }

  private boolean isWantedAsItIs(Part variable) {
    return pull.options.values() || pull.code.isAuthored(reference, variable);
  }

  /** The texts of the world's parts that belong in the files and are not there. */
  private Map<Part, String> missingParts() {
    Map<Part, String> missing = new LinkedHashMap<>();
    boolean isAccount = pull.code.isAccount(object);
    world
        .values(object)
        .forEach(
            (part, value) -> {
              if (!source.parts.containsKey(part) && (part.isDeclaration() || !isAccount)) {
                missing.compute(part, (p, none) -> startingValue(part, value));
              }
            });
    for (Method method : object.methods()) {
      Part part = Part.method(method.name());
      if (!source.parts.containsKey(part)) {
        missing.put(part, DirectiveText.of(method));
      }
    }
    missing.keySet().removeIf(this::keepsDeletion);
    missing.forEach((part, text) -> nextBase.put(part, Base.Item.of(part, text, "")));
    return missing;
  }

  /** What a file should give a variable, or null if it is only the state of play. */
  private @Nullable String startingValue(Part variable, Value value) {
    String now = world.literal(value);
    boolean isFirstFile = base == null && source.definition == null;
    Base.Item known = merge.baseOf(variable);
    String text;
    if (pull.code.isAuthored(reference, variable)) {
      text = now;
    } else if (known != null && !known.text().isEmpty() && !isWantedAsItIs(variable)) {
      text = known.text();
    } else if (variable.isDeclaration()) {
      text = isWantedAsItIs(variable) ? now : world.literal(pull.code.withoutPlay(value));
    } else if (((isFirstFile || isWantedAsItIs(variable))
            && pull.code.startsPlay(reference, variable, value))
        || (known != null && (isWantedAsItIs(variable) || merge.isBase(variable, now)))) {
      text = now;
    } else {
      return null;
    }
    return !CodeInWorld.holdsHash(variable, text) ? text : variable.isDeclaration() ? "0" : null;
  }

  /** Whether the user has taken a part out of the file, for the next push to remove. */
  private boolean keepsDeletion(Part part) {
    Base.Item known = base == null ? null : base.items().get(part);
    boolean deleted =
        known != null
            && source.definition != null
            && baseIsOwn()
            && known.origin().isEmpty()
            && merge.isBase(part, world.text(object, part));
    if (deleted) {
      nextBase.put(part, requireNonNull(known));
    }
    return deleted;
  }

  private void addTo(Section section, Map<Part, String> parts) {
    Entry heading = section.entries.get(0);
    Entry lastVariable = heading;
    Entry last = heading;
    for (Entry entry : section.entries) {
      lastVariable = entry.directive() instanceof Directive.VariableLine ? entry : lastVariable;
      last = entry.directive() instanceof Directive.EvalBlock ? last : entry;
    }
    boolean needsGap = lastVariable.equals(heading);
    for (Map.Entry<Part, String> part : parts.entrySet()) {
      boolean isMethod = part.getKey().isMethod();
      String text = (isMethod || needsGap ? "\n" : "") + directive(part.getKey(), part.getValue());
      pull.files.edit(section).addAfter(isMethod ? last : lastVariable, text);
      needsGap = false;
    }
  }

  /** Gives the new file's origin. */
  private String addFile(Map<Part, String> parts) {
    String parents = requireNonNull(world.text(object, Part.PARENTS));
    List<String> lines = new ArrayList<>(List.of(Part.PARENTS.directive(reference, parents)));
    if (!parents.isEmpty()) {
      nextBase.put(Part.PARENTS, Base.Item.of(Part.PARENTS, parents, ""));
    }
    parts.forEach(
        (part, text) ->
            lines.add((part.isMethod() || lines.size() == 1 ? "\n" : "") + directive(part, text)));
    Path file = pull.files.nameFor(object, pull.bases.ofRelease(reference) != null);
    pull.files.add(file, lines);
    return FileSet.originOf(file);
  }

  private String directive(Part part, String text) {
    Method method = part.isMethod() ? object.method(part.symbol()) : null;
    String binding = method == null ? null : DirectiveText.binding(method);
    return part.directive(reference, text) + (binding == null ? "" : "\n" + binding);
  }
}
