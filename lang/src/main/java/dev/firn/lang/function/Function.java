package dev.firn.lang.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a static method, not private, to be a ColdC function.
 *
 * <p>The Java parameters are, in this order:
 *
 * <ol>
 *   <li>any that are injected: {@code Task}, {@code Database}, {@code Limits}, or a service of the
 *       engine;
 *   <li>the required arguments: {@code Value} or a subclass, {@code long} (an integer), {@code
 *       double} (a float), or {@code boolean} (any value, taken for its truth);
 *   <li>the optional arguments, each marked {@link Default} or {@code Nullable};
 *   <li>{@code Value...} for the rest.
 * </ol>
 *
 * <p>The method returns a value, {@code long}, {@code double} or {@code boolean}. It never sees a
 * call with the wrong count or types of arguments, and its result is held to the task's limits.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
@Repeatable(Function.Several.class)
public @interface Function {
  /** The name that ColdC code calls. */
  String name();

  /** What the console and the reference page say about it. */
  String help();

  /** Whether the first two arguments change places in the {@code genesis} dialect. */
  boolean swapsInGenesis() default false;

  /**
   * Whether it starts bound to {@code $sys}. Every function that Genesis lacks and that reaches
   * past its own object or outlives its task must be, since a stored world binds only those it
   * knows.
   */
  boolean boundToSys() default false;

  /** Lets one method go by several names. */
  @Retention(RetentionPolicy.SOURCE)
  @Target(ElementType.METHOD)
  @interface Several {
    Function[] value();
  }
}
