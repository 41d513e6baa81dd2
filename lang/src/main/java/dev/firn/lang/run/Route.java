package dev.firn.lang.run;

import dev.firn.db.object.Lookup;

/** How a call came to its object, which decides what it may find and what it lends. */
enum Route {
  /** A call on an object. */
  OBJECT(Lookup.PLAIN),
  /** A frob method's call on its own class, which may find other frob methods. */
  OWN_CLASS(Lookup.FROB_RETRY),
  FROB(Lookup.FROB_RETRY),
  /** A call on a frob that has a handler. */
  HANDLER(Lookup.PLAIN),
  HANDLER_OF_OWN_CLASS(Lookup.FROB_RETRY),
  /** A call on a string or another plain value, which goes to an object such as $string. */
  VALUE(Lookup.PLAIN),
  VALUE_OF_OWN_CLASS(Lookup.FROB_RETRY);

  final Lookup lookup;

  Route(Lookup lookup) {
    this.lookup = lookup;
  }

  boolean isThroughFrob() {
    return this == FROB || this == HANDLER || this == HANDLER_OF_OWN_CLASS;
  }

  boolean isOnValue() {
    return this == VALUE || this == VALUE_OF_OWN_CLASS;
  }
}
