package dev.firn.db.value;

import org.jspecify.annotations.Nullable;

/** A symbol such as {@code 'name}. Symbols are interned and compare by identity; case matters. */
public final class Symbol extends Value {
  private static final Interner<Symbol> INTERNED = new Interner<>(Symbol::new);

  private final String name;

  /** Made when first wanted. Any thread may do so, since a string's content is in final fields. */
  private @Nullable Text text;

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

  /** The name as a string of ColdC's. Each is its own, since worlds keep things with a string. */
  public Text text() {
    Text known = text;
    if (known == null) {
      known = Text.of(name);
      text = known;
    }
    return new Text(known.bytes, known.offset, known.size(), known.shift);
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
