package dev.firn.lang.run;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** A {@code $name} in a method. It keeps its object for as long as that has the name. */
public final class NameSite {
  private final Symbol name;
  private @Nullable ColdObject object;

  NameSite(Symbol name) {
    this.name = name;
  }

  @Nullable ColdObject find(Frame frame) {
    ColdObject known = object;
    if (known == null || known.name() != name || known.isDestroyed()) {
      known = frame.stack.database.find(name);
      object = known;
    }
    return known;
  }

  public Value get(Frame frame) {
    ColdObject found = find(frame);
    return found == null ? missing(frame) : found.ref();
  }

  private Value missing(Frame frame) {
    return frame.raise(ErrorCode.NAMENF, () -> "No object is named $" + name.name() + ".");
  }
}
