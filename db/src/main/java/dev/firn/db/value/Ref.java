package dev.firn.db.value;

import org.jspecify.annotations.Nullable;

/** The number of an object, which need not exist. */
public final class Ref extends Value {
  public static final Ref NONE = new Ref(-1);

  private final long id;

  private Ref(long id) {
    super(SCALAR_WEIGHT);
    this.id = id;
  }

  public static Ref of(long id) {
    return new Ref(id);
  }

  public long id() {
    return id;
  }

  @Override
  public Type type() {
    return Type.OBJNUM;
  }

  @Override
  public boolean isTrue() {
    return id >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ref that && id == that.id;
  }

  @Override
  public int hashCode() {
    return Hashing.of(Hashing.OBJECT, id);
  }
}
