package dev.firn.db.value;

/** A ColdC value. {@code equals} and {@code hashCode} are ColdC's {@code ==}. */
public abstract sealed class Value
    permits Int, Real, Ref, Symbol, ErrorCode, Text, Buffer, Container {
  static final int SCALAR_WEIGHT = 8;

  // A field and not a virtual call: every list operation reads it, and it fits in what would
  // otherwise be padding.
  final int weight;

  Value(long weight) {
    this.weight = (int) Math.min(weight, Integer.MAX_VALUE);
  }

  public abstract Type type();

  /** Whether a ColdC condition takes this value as true. */
  public abstract boolean isTrue();

  /**
   * Roughly the bytes that this value would take if none of its parts were shared, saturating. It
   * bounds the work of printing, comparing or storing the value.
   */
  public final int weight() {
    return weight;
  }

  /**
   * How deeply values nest here: 0 for a scalar. After elements have been removed from a long
   * collection it may be an overestimate, which {@link Limits} corrects before it refuses anything.
   */
  public final int depth() {
    return this instanceof Container container ? container.depth : 0;
  }

  /** The literal, with objects shown by number. */
  @Override
  public String toString() {
    return Literals.of(this, Names.NONE);
  }
}
