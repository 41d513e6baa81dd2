package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method's source and attributes. Reprogramming or renaming one makes a new instance. */
public final class Method {
  private final ColdObject definer;
  private final Symbol name;
  private final List<String> source;
  private final @Nullable String nativeName;
  private Access access;
  private int flags;
  private @Nullable Object compiled;

  /** Its place among its definer's methods. */
  final int position;

  Method(
      ColdObject definer,
      Symbol name,
      List<String> source,
      Access access,
      int flags,
      @Nullable String nativeName,
      int position) {
    this.definer = definer;
    this.name = name;
    this.source = List.copyOf(source);
    this.access = access;
    this.flags = flags;
    this.nativeName = nativeName;
    this.position = position;
  }

  /** Code that runs as if {@code definer} had defined it, but that no call finds or stores. */
  public static Method detached(ColdObject definer, Symbol name, List<String> source) {
    return new Method(definer, name, source, Access.PUBLIC, 0, null, -1);
  }

  public Symbol name() {
    return name;
  }

  public ColdObject definer() {
    return definer;
  }

  public List<String> source() {
    return source;
  }

  public Access access() {
    return access;
  }

  public boolean has(MethodFlag flag) {
    return (flags & flag.bit()) != 0;
  }

  /** A fresh set of the flags. */
  public Set<MethodFlag> flags() {
    return MethodFlag.ofBits(flags);
  }

  /** The native method that this one is bound to, such as "string.length". */
  public @Nullable String nativeName() {
    return nativeName;
  }

  public void setAccess(Access newAccess) {
    access = newAccess;
    definer.methodChanged(name);
  }

  public void setFlags(Set<MethodFlag> newFlags) {
    flags = MethodFlag.bits(newFlags);
    definer.methodChanged(name);
  }

  /** The language's own form of this method; never stored. */
  public @Nullable Object compiled() {
    return compiled;
  }

  public void compiled(Object form) {
    compiled = form;
  }

  static Method load(ColdObject definer, Store.MethodRow row) {
    Symbol name = Symbol.of(row.name());
    return new Method(
        definer, name, row.source(), row.access(), row.flags(), row.nativeName(), row.position());
  }

  Store.MethodRow toRow() {
    return new Store.MethodRow(name.name(), position, access, flags, nativeName, source);
  }

  @Override
  public String toString() {
    return definer + "." + name.name() + "()";
  }
}
