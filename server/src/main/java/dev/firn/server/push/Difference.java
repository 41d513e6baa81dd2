package dev.firn.server.push;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Revision;
import dev.firn.lang.textdump.Location;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part on which the files and the world disagree. A null text is a side that lacks the part.
 *
 * @param changed which of them has moved away from the base
 */
record Difference(
    ObjectSource source,
    Part part,
    @Nullable String inFile,
    @Nullable String inWorld,
    Base.@Nullable Item base,
    Side changed) {
  private static final int CONTEXT_LINES = 3;

  enum Side {
    FILE,
    WORLD,
    BOTH
  }

  String subject() {
    return part.on(source.reference);
  }

  Location where() {
    ObjectSource.Written written = source.parts.get(part);
    return written == null ? source.where() : written.where();
  }

  /** The same, were the file to give another text. */
  Difference with(@Nullable String text) {
    return new Difference(source, part, text, inWorld, base, changed);
  }

  /** Takes the file's side. Play may move a value at any time, which must not foil an overrule. */
  Edit edit() {
    boolean overrulesPlay = changed != Side.FILE && part.isVariable();
    String expected = overrulesPlay ? "" : Base.fingerprint(inWorld);
    return Edit.ofPart(source.reference, part, expected, inFile, where())
        .withNative(source.natives.getOrDefault(part, ""));
  }

  /** From the world's side to the file's. */
  String unifiedDiff() {
    List<String> from = lines(inWorld);
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            subject() + "\t(the world)",
            subject() + "\t(" + where() + ")",
            from,
            DiffUtils.diff(from, lines(inFile)),
            CONTEXT_LINES);
    return String.join("\n", diff);
  }

  private List<String> lines(@Nullable String text) {
    return text == null ? List.of() : part.directive(source.reference, text).lines().toList();
  }

  /** What happened in the world, and who did it if the history knows. */
  String worldsChange(WorldText world) {
    String verb = inWorld == null ? "removed" : base == null ? "written" : "changed";
    ColdObject object = world.find(source.reference);
    List<Revision> history =
        object == null || !part.isMethod()
            ? List.of()
            : world.database().history().of(object.id(), part.symbol());
    if (history.isEmpty()) {
      return verb + " in the world";
    }
    Authorship by = history.get(0).authorship();
    return "%s in the world by %s (%s, %s)"
        .formatted(
            verb,
            by.authorName(),
            by.route(),
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm")
                .format(Instant.ofEpochMilli(by.millis()).atZone(ZoneId.systemDefault())));
  }
}
