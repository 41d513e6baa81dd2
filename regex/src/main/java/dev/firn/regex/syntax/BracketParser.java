package dev.firn.regex.syntax;

import java.util.HashSet;
import java.util.Set;

/** Reads one bracket expression of Tcl's syntaxes. */
final class BracketParser {
  // What element() returns for a class, which cannot be the end of a range.
  private static final int CLASS = -1;

  private final Cursor in;
  private final Options options;
  private final int groups;
  private final int opening;
  private final CharSet.Builder members = new CharSet.Builder();
  private final Set<String> classesAdded = new HashSet<>();

  private BracketParser(Cursor in, Options options, int groups) {
    this.in = in;
    this.options = options;
    this.groups = groups;
    this.opening = in.position() - 1;
  }

  /** Starts just after the opening bracket, with {@code groups} groups opened before it. */
  static CharSet parse(Cursor in, Options options, int groups) {
    return new BracketParser(in, options, groups).expression();
  }

  private CharSet expression() {
    boolean negated = in.take('^');
    elementOrRange();
    while (!in.take(']')) {
      if (seesRangeDash()) {
        throw in.error("- must come first, last or between two characters", in.position());
      }
      elementOrRange();
    }
    CharSet set = options.caseless ? CaseFolding.close(members.build()) : members.build();
    return negated ? options.allBut(set) : set;
  }

  private void elementOrRange() {
    int start = in.position();
    int first = element();
    if (first == CLASS) {
      return;
    }
    int last = first;
    if (seesRangeDash()) {
      in.next();
      last = element();
      if (last < first) {
        String fault = last == CLASS ? " ends in a class" : " runs backwards";
        throw in.error("range " + in.since(start) + fault, start);
      }
    }
    members.add(first, last);
  }

  private boolean seesRangeDash() {
    return in.sees("-") && !in.sees("-]");
  }

  /** Takes a character and returns it, or takes a class and adds it. */
  private int element() {
    int at = in.position();
    if (in.atEnd()) {
      throw in.error("unmatched [", opening);
    } else if (in.take("[.")) {
      return collatingElement(".]", at);
    } else if (in.take("[=")) {
      members.add(collatingElement("=]", at));
      return CLASS;
    } else if (in.take("[:")) {
      namedClass(at);
      return CLASS;
    } else if (options.grammar == Grammar.ADVANCED && in.take('\\')) {
      return escape(at);
    }
    return in.next();
  }

  private int collatingElement(String closer, int at) {
    int codePoint = CharacterNames.find(name(closer, at));
    if (codePoint < 0) {
      throw in.error("unknown collating element " + in.since(at), at);
    }
    return codePoint;
  }

  private void namedClass(int at) {
    String name = name(":]", at);
    if (options.caseless && (name.equals("upper") || name.equals("lower"))) {
      name = "alnum";
    }
    if (classesAdded.add(name)) {
      CharSet set = NamedClasses.find(name);
      if (set == null) {
        throw in.error("unknown class " + in.since(at), at);
      }
      members.add(set);
    }
  }

  private String name(String closer, int at) {
    int start = in.position();
    if (!in.skipPast(closer)) {
      throw in.error("unmatched [" + closer.charAt(0), at);
    }
    String closed = in.since(start);
    return closed.substring(0, closed.length() - closer.length());
  }

  private int escape(int at) {
    int letter = in.peek();
    CharSet shorthand = Escapes.shorthand(letter);
    if (shorthand != null && Character.isLowerCase(letter)) {
      in.next();
      if (classesAdded.add(in.since(at))) {
        members.add(shorthand);
      }
      return CLASS;
    }
    if (Escapes.backReference(in, groups) > 0) {
      throw in.error("back reference inside brackets", at);
    }
    return Escapes.character(in);
  }
}
