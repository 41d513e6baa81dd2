package dev.firn.db.value;

/** A symbol such as {@code 'name}. Symbols are interned and compare by identity; case matters. */
public final class Symbol extends Value {
  private static final Interner<Symbol> INTERNED = new Interner<>(Symbol::new);

  private final String name;

  private Symbol(String name) {
    super((long) SCALAR_WEIGHT + name.length());
    this.name = name;
  }

  public static Symbol of(String name) {
    return INTERNED.intern(name);
  }

  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return Type.SYMBOL;
  }

  @Override
  public boolean isTrue() {
    return true;
  }
}
