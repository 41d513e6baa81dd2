package dev.firn.lang.textdump;

import dev.firn.db.value.Symbol;

/** The two halves of a name such as "string.length": the native's object and its method. */
record NativeName(Symbol home, Symbol method) {
  static NativeName of(String name) {
    int dot = name.indexOf('.');
    return new NativeName(Symbol.of(name.substring(0, dot)), Symbol.of(name.substring(dot + 1)));
  }

  @Override
  public String toString() {
    return home.name() + "." + method.name();
  }
}
