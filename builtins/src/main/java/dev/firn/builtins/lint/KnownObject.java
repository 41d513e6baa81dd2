package dev.firn.builtins.lint;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object as the checks see it, whether it is in a world or only in files. */
public interface KnownObject {
  /** Such as {@code $thing} or {@code #12}. */
  String label();

  /** The object and its ancestors, in the order in which methods are found. */
  List<? extends KnownObject> lineage();

  /** Whether all its ancestors and their definitions are known, so that a lack means something. */
  boolean isWhollyKnown();

  /** At most so many of its children. */
  List<? extends KnownObject> children(int most);

  boolean declares(String variable);

  /** The variables that it declares itself. */
  Collection<String> variableNames();

  /** The method that it defines itself. */
  @Nullable KnownMethod method(String name);

  Collection<String> methodNames();
}
