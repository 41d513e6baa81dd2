package dev.firn.server.lsp.project;

import dev.firn.lang.textdump.Directive;
import dev.firn.lang.textdump.Draft;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One state of a {@code .cdc} file. */
public final class CodeFile {
  private final String uri;
  private final Draft draft;
  private final List<Passage> passages = new ArrayList<>();

  /** Reads a text, whose lines may end in LF, CR LF or CR. */
  CodeFile(String uri, String text) {
    this.uri = uri;
    this.draft = new Draft((text + "\r\n").lines().toList());
    String current = "root";
    for (Draft.Part part : draft.parts()) {
      if (part.directive() instanceof Directive.ObjectLine line
          && line.age() != Directive.Age.OLD) {
        current = KnownClass.keyOf(line.object());
      }
      passages.add(new Passage(this, part, current));
    }
  }

  public String uri() {
    return uri;
  }

  public Draft draft() {
    return draft;
  }

  public List<Passage> passages() {
    return passages;
  }

  /** The line with this number, from 1; empty if there is none. */
  public String line(int number) {
    return number >= 1 && number <= draft.lines().size() ? draft.lines().get(number - 1) : "";
  }

  public @Nullable Passage passageAt(int line) {
    for (Passage passage : passages) {
      if (passage.part().firstLine() <= line && line <= passage.part().lastLine()) {
        return passage;
      }
    }
    return null;
  }

  /** The key of the object to which a directive on this line would apply. */
  public String currentObjectAt(int line) {
    String current = "root";
    for (Passage passage : passages) {
      current = passage.part().firstLine() <= line ? passage.currentObject() : current;
    }
    return current;
  }
}
