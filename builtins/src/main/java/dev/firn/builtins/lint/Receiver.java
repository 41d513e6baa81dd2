package dev.firn.builtins.lint;

import dev.firn.lang.syntax.Expr;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The object that a call goes to, where the source alone tells.
 *
 * @param isThis whether it may as well be any descendant
 * @param isValue whether it stands for a value's type, and gets the value as its first argument
 */
record Receiver(KnownObject object, boolean isThis, boolean isValue) {
  static @Nullable Receiver of(
      @Nullable Expr written,
      @Nullable KnownObject definer,
      Function<String, @Nullable KnownObject> objects) {
    if (written == null || (written instanceof Expr.FunctionCall f && f.name().equals("this"))) {
      return definer == null ? null : new Receiver(definer, true, false);
    }
    String name = written instanceof Expr.ObjectName named ? named.name() : typeOf(written);
    KnownObject object = name == null ? null : objects.apply(name);
    return object == null
        ? null
        : new Receiver(object, false, !(written instanceof Expr.ObjectName));
  }

  private static @Nullable String typeOf(Expr value) {
    if (value instanceof Expr.StringLiteral) {
      return "string";
    } else if (value instanceof Expr.ListOf) {
      return "list";
    }
    return value instanceof Expr.DictOf ? "dictionary" : null;
  }

  ArgumentCount count(Expr.MethodCall call) {
    ArgumentCount written = ArgumentCount.of(call.arguments());
    return isValue ? new ArgumentCount(written.plain() + 1, written.hasSplice()) : written;
  }
}
