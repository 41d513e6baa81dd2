package dev.firn.db.value;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value with a class: {@code <$class, representation>}, perhaps with a handler method. */
public final class Frob extends Container {
  private final Ref frobClass;
  private final Value representation;
  private final @Nullable Symbol handler;

  private Frob(Ref frobClass, Value representation, @Nullable Symbol handler) {
    super(
        (long) EMPTY_WEIGHT + representation.weight + (handler == null ? 0 : handler.weight),
        representation.depth() + 1);
    this.frobClass = frobClass;
    this.representation = representation;
    this.handler = handler;
  }

  public static Frob of(Ref frobClass, Value representation) {
    return new Frob(frobClass, representation, null);
  }

  public static Frob of(Ref frobClass, Value representation, @Nullable Symbol handler) {
    return new Frob(frobClass, representation, handler);
  }

  public Ref frobClass() {
    return frobClass;
  }

  public Value representation() {
    return representation;
  }

  public @Nullable Symbol handler() {
    return handler;
  }

  @Override
  Iterable<Value> parts() {
    return List.of(representation);
  }

  @Override
  public Type type() {
    return Type.FROB;
  }

  @Override
  public boolean isTrue() {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frob that
        && frobClass.equals(that.frobClass)
        && handler == that.handler
        && representation.equals(that.representation);
  }

  @Override
  public int hashCode() {
    long state = Hashing.step(Hashing.FROB, frobClass.hashCode());
    state = Hashing.step(state, Objects.hashCode(handler));
    return Hashing.finish(Hashing.step(state, representation.hashCode()));
  }
}
