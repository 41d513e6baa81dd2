package dev.firn.lang.function;

import dev.firn.db.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function or a native method, as one dialect has it. */
public abstract class Builtin {
  private final int index;
  private final String name;
  private final String topic;
  private final String signature;
  private final String help;

  protected Builtin(int index, String name, String topic, String signature, String help) {
    this.index = index;
    this.name = name;
    this.topic = topic;
    this.signature = signature;
    this.help = help;
  }

  /** A number below {@link Builtins#size()} that no other function or native method has. */
  public final int index() {
    return index;
  }

  /** The name, such as {@code strlen} or, for a native method, {@code string.length}. */
  public final String name() {
    return name;
  }

  /** The part of the reference that it belongs to, such as {@code string}. */
  public final String topic() {
    return topic;
  }

  /** How it is called, such as {@code substr(string text, integer start[, integer length])}. */
  public final String signature() {
    return signature;
  }

  public final String help() {
    return help;
  }

  /** What it takes. Unless it says otherwise, that is any arguments. */
  public Parameters parameters() {
    return new Parameters(List.of("arguments"), 0, true);
  }

  /** Whether only {@code $sys} may call it until the world binds it elsewhere. */
  public boolean startsBoundToSys() {
    return false;
  }

  /** Checks the count and types of the arguments, and runs it. It may keep the array. */
  public abstract Value call(Caller caller, Value[] args);

  /**
   * A way to call it with this many arguments and no array, or null if there is none and the caller
   * must use {@link #call}.
   */
  public @Nullable Adapter adapter(int argumentCount) {
    return null;
  }

  @Override
  public final String toString() {
    return signature;
  }
}
