package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;

/**
 * A value that an object holds for a variable. As in Genesis, it outlasts the declaration and the
 * definer.
 */
public record HeldValue(long definer, Symbol name, Value value) {}
