package dev.firn.db.object;

import dev.firn.db.value.Symbol;

/** The declaration of an object variable: a handle that compiled code may keep. */
public final class Variable {
  private final ColdObject definer;
  final long definerId;
  final Symbol name;
  final int hash;
  private boolean isDeleted;

  Variable(ColdObject definer, Symbol name) {
    this.definer = definer;
    this.definerId = definer.id();
    this.name = name;
    this.hash = Slots.hash(definerId, name);
  }

  public ColdObject definer() {
    return definer;
  }

  public Symbol name() {
    return name;
  }

  /** Whether the declaration is gone. Declaring the name again gives a new handle. */
  public boolean isDeleted() {
    return isDeleted;
  }

  void delete() {
    isDeleted = true;
  }
}
