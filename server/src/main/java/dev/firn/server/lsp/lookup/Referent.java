package dev.firn.server.lsp.lookup;

import dev.firn.lang.function.Builtin;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import org.jspecify.annotations.Nullable;

/** What a name stands for. */
public sealed interface Referent {
  /** A function. */
  record Function(Builtin builtin) implements Referent {}

  /** A parameter or local variable of some code. */
  record Local(Passage code, String name) implements Referent {}

  /** An object variable, which its definer may yet have to declare. */
  record Variable(KnownClass definer, String name) implements Referent {}

  /** An object. */
  record Named(KnownClass object) implements Referent {}

  /** A method, on a receiver that the source may or may not tell. */
  record Method(@Nullable KnownClass receiver, Route route, String name) implements Referent {}

  /** How a method is named. */
  enum Route {
    /** In its own header. */
    DEFINITION,
    /** On {@code $name}. */
    OBJECT,
    /** On the receiver or any of its descendants. */
    THIS,
    /** By {@code pass()}, in the receiver's own method. */
    PASS,
    /** On some other value, which a type's object gets as its first argument. */
    VALUE
  }
}
