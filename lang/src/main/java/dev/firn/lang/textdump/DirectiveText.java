package dev.firn.lang.textdump;

import static java.util.stream.Collectors.joining;

import dev.firn.db.object.Access;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.syntax.TypedCode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spells directives the one way that Firn writes them, with no line feed at the end. */
public final class DirectiveText {
  private DirectiveText() {}

  /** A method's heading and block. */
  public static String of(Method method) {
    return method(method.name(), method.access(), method.flags(), method.source());
  }

  /** The same, from its parts. */
  public static String method(
      Symbol name, Access access, Set<MethodFlag> flags, List<String> source) {
    StringBuilder text = new StringBuilder(access.label()).append(" method ").append(call(name));
    if (!flags.isEmpty()) {
      text.append(flags.stream().sorted().map(MethodFlag::label).collect(joining(", ", ": ", "")));
    }
    if (source.isEmpty()) {
      return text.append(';').toString();
    }
    text.append(" {\n");
    for (String line : source) {
      String kept = withoutTrailingSpace(line);
      text.append(kept.isEmpty() ? "" : DumpLines.INDENT).append(kept).append('\n');
    }
    return text.append(DumpLines.END_OF_BLOCK).toString();
  }

  // Loading drops trailing space. It means something only in a string that the line's end closes.
  private static String withoutTrailingSpace(String line) {
    String trimmed = DumpLines.trimEnd(line);
    return trimmed.length() < line.length() && TypedCode.endsInsideString(line)
        ? line + '"'
        : trimmed;
  }

  /** The {@code bind_native} line that a method needs, if its own name does not find its native. */
  public static @Nullable String binding(Method method) {
    if (method.nativeName() == null || !method.has(MethodFlag.NATIVE)) {
      return null;
    }
    NativeName name = NativeName.of(method.nativeName());
    boolean atHome = name.home().equals(method.definer().name());
    if (atHome && name.method().equals(method.name())) {
      return null;
    }
    String from = atHome ? "" : " from $" + name.home().name();
    return "bind_native " + call(name.method()) + " " + call(method.name()) + from + ";";
  }

  /** {@code .name()}. */
  public static String call(Symbol method) {
    return "." + name(method) + "()";
  }

  /** A name, in quotes if it needs them. */
  public static String name(Symbol name) {
    return Characters.isName(name.name())
        ? name.name()
        : Literals.of(Text.of(name.name()), Names.NONE);
  }
}
