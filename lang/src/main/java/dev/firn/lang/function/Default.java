package dev.firn.lang.function;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes an argument of a builtin optional. */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.PARAMETER)
public @interface Default {
  /**
   * The ColdC literal that stands in for the argument: a number, a string with its quotes, a
   * symbol, an object number, or an empty list, dictionary or buffer.
   */
  String value();
}
