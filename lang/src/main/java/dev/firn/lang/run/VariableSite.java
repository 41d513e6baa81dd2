package dev.firn.lang.run;

import dev.firn.db.object.Variable;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** An object variable in a method. It keeps the declaration until that is deleted. */
public final class VariableSite {
  private final Symbol name;
  private @Nullable Variable variable;

  VariableSite(Symbol name) {
    this.name = name;
  }

  public Value get(Frame frame) {
    return frame.self.get(variable(frame));
  }

  public void set(Frame frame, Value value) {
    frame.self.set(variable(frame), value);
  }

  private Variable variable(Frame frame) {
    Variable known = variable;
    return known == null || known.isDeleted() ? lookUp(frame) : known;
  }

  private Variable lookUp(Frame frame) {
    Variable found = frame.routine.definer.variable(name);
    if (found == null) {
      throw new ColdError(
          ErrorCode.VARNF,
          () ->
              name.name()
                  + " is neither a local variable nor a variable of "
                  + Literals.brief(frame.routine.definer.ref(), frame.stack.database)
                  + ".");
    }
    variable = found;
    return found;
  }
}
