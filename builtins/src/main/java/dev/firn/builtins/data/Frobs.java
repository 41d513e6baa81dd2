package dev.firn.builtins.data;

import dev.firn.db.object.Database;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;

/** The parts of a frob. */
final class Frobs {
  private Frobs() {}

  @Function(name = "frob_class", help = "The object whose methods a frob answers to.")
  @Function(name = "class", help = "The older name of frob_class().")
  static Ref frobClass(Frob frob) {
    return frob.frobClass();
  }

  @Function(name = "frob_value", help = "A frob's representation.")
  static Value frobValue(Frob frob) {
    return frob.representation();
  }

  @Function(name = "frob_handler", help = "The name of a frob's handler; ~type if it has none.")
  static Symbol frobHandler(Database names, Frob frob) {
    Symbol handler = frob.handler();
    if (handler == null) {
      throw Arguments.wrongType(
          names, "argument 1 of frob_handler()", frob, "a frob with a handler");
    }
    return handler;
  }
}
