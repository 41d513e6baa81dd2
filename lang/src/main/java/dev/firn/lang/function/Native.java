package dev.firn.lang.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a static method to be a native method, under the rules of {@link Function}. In a call
 * such as {@code "text".length()} the receiver is the first argument.
 *
 * <p>Native methods are the same in both dialects. On a method that is also a function with {@link
 * Function#swapsInGenesis}, the native method takes the {@code genesis} order, string first.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
@Repeatable(Native.Several.class)
public @interface Native {
  /** The object's name and the method's, such as {@code string.length}. */
  String name();

  /** What the reference page says about it. Beside a {@link Function} it may be left out. */
  String help() default "";

  /** Lets one method go by several names. */
  @Retention(RetentionPolicy.SOURCE)
  @Target(ElementType.METHOD)
  @interface Several {
    Native[] value();
  }
}
