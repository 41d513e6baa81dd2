package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.textdump.Directive.Age;
import dev.firn.lang.textdump.Directive.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Parses the directives of one file, one at a time, so that a dump of any size streams. */
final class DirectiveParser {
  static final String NEXT_OBJECT = "// next object: #";

  private final DirectiveSource lines;
  private final BiConsumer<Location, String> warnings;

  DirectiveParser(DirectiveSource lines, BiConsumer<Location, String> warnings) {
    this.lines = lines;
    this.warnings = warnings;
  }

  /** The next directive, or null at the end of the file. */
  @Nullable Directive next() throws IOException {
    for (LineCursor line = lines.nextDirective(); line != null; line = lines.nextDirective()) {
      if (!line.atEnd()) {
        return directive(line);
      }
      boolean isTotals = line.line().startsWith(TimerLines.TOTALS);
      if (isTotals || line.line().startsWith(TimerLines.TIMER)) {
        int valueAt = (isTotals ? TimerLines.TOTALS : TimerLines.TIMER).length();
        return new Directive.TimerLine(line.where(), isTotals, line.line(), valueAt);
      }
      if (line.line().startsWith(AnnotationLines.START)) {
        return new Directive.AnnotationLine(line.where(), line.line());
      }
      if (line.line().startsWith(NEXT_OBJECT)) {
        LineCursor number = new LineCursor(line.where(), line.line(), NEXT_OBJECT.length());
        return new Directive.NextObjectLine(line.where(), number.number());
      }
    }
    return null;
  }

  private Directive directive(LineCursor line) throws IOException {
    Age age = line.acceptWord("new") ? Age.NEW : line.acceptWord("old") ? Age.OLD : Age.UNSTATED;
    if (line.acceptWord("var")) {
      return variable(line, age);
    }
    Access access = oneOf(line, Access.values());
    if (line.acceptWord("method")) {
      return method(line, age, access == null ? Access.PUBLIC : access);
    }
    if (line.acceptWord("object") || line.acceptWord("as")) {
      return object(line, age);
    }
    if (line.acceptWord("var")) {
      return variable(line, age);
    }
    if (line.acceptWord("name")) {
      return name(line, age);
    }
    if (line.acceptWord("parent")) {
      Target parent = line.target();
      line.finish();
      return new Directive.ParentLine(line.where(), age, parent);
    }
    if (line.acceptWord("eval")) {
      return new Directive.EvalBlock(line.where(), block(line));
    }
    if (line.acceptWord("bind_native")) {
      return bindNative(line);
    }
    throw line.expected("object, var, method, eval, name, parent or bind_native");
  }

  private static Directive object(LineCursor line, Age age) {
    Target object = line.target();
    List<Target> parents = new ArrayList<>();
    if (line.accept(':') && !line.at(';')) {
      do {
        parents.add(line.target());
      } while (line.accept(','));
    }
    line.finish();
    return new Directive.ObjectLine(line.where(), age, object, parents);
  }

  private static Directive name(LineCursor line, Age age) {
    line.accept('$');
    Symbol name = line.name("an object's name");
    Long number = null;
    if (!line.at(';')) {
      line.accept('#');
      number = line.number();
    }
    line.accept(';');
    line.finishLine();
    return new Directive.NameLine(line.where(), age, name, number);
  }

  private static Directive variable(LineCursor line, Age age) {
    Target definer = line.atTarget() ? line.target() : null;
    Symbol name = line.name("a variable's name");
    int valueAt = -1;
    if (line.accept('=')) {
      valueAt = line.position();
    } else if (!line.accept(';') && !line.atEnd()) {
      throw line.expected("\"=\" or \";\"");
    }
    return new Directive.VariableLine(line.where(), age, definer, name, line.line(), valueAt);
  }

  private Directive method(LineCursor line, Age age, Access access) throws IOException {
    Target definer = line.atTarget() ? line.target() : null;
    Symbol name = line.methodName();
    Set<MethodFlag> flags = line.accept(':') ? flags(line) : Set.of();
    List<String> source = List.of();
    if (line.at(';')) {
      line.finish();
    } else {
      source = block(line);
    }
    return new Directive.MethodBlock(line.where(), age, access, definer, name, flags, source);
  }

  private Set<MethodFlag> flags(LineCursor line) {
    Set<MethodFlag> flags = EnumSet.noneOf(MethodFlag.class);
    while (!line.at(';') && !line.at('{') && !line.atEnd()) {
      MethodFlag flag = oneOf(line, MethodFlag.values());
      if (flag != null) {
        flags.add(flag);
      } else {
        warnings.accept(line.where(), "ignored the unknown flag " + line.name("a flag").name());
      }
      line.accept(',');
    }
    return flags;
  }

  private List<String> block(LineCursor line) throws IOException {
    if (!line.accept('{')) {
      throw line.expected("\"{\"");
    }
    if (!line.atEnd()) {
      throw line.expected("the code to start on the next line");
    }
    return lines.block(line.where());
  }

  private static Directive bindNative(LineCursor line) {
    Symbol nativeName = line.methodName();
    Symbol method = line.methodName();
    Symbol home = line.acceptWord("from") ? line.target().name() : null;
    line.accept(';');
    line.finishLine();
    return new Directive.NativeLine(line.where(), nativeName, method, home);
  }

  private static <E extends Enum<E>> @Nullable E oneOf(LineCursor line, E[] words) {
    for (E word : words) {
      if (line.acceptWord(word.name())) {
        return word;
      }
    }
    return null;
  }
}
