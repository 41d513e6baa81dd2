package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Roughly the bytes of memory that the parts of an object take. */
public final class Weights {
  static final int OBJECT = 560;
  private static final int VARIABLE = 128;
  private static final int METHOD = 200;
  private static final int LINE = 48;

  private Weights() {}

  public static long ofName(@Nullable Symbol name) {
    return name == null ? 0 : name.name().length();
  }

  public static long ofVariable(Symbol name, Value value) {
    return VARIABLE + ofName(name) + value.weight();
  }

  public static long ofMethod(Symbol name, List<String> source) {
    long weight = METHOD + ofName(name);
    for (String line : source) {
      weight += LINE + line.length();
    }
    return weight;
  }

  public static long ofMethod(@Nullable Method method) {
    return method == null ? 0 : ofMethod(method.name(), method.source());
  }

  static long ofObject(ColdObject object) {
    long weight = OBJECT + ofName(object.name());
    for (Slot slot : object.slots.unordered()) {
      weight += ofVariable(slot.name, slot.value);
    }
    for (Method method : object.methods()) {
      weight += ofMethod(method);
    }
    return weight;
  }
}
