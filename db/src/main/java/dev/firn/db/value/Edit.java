package dev.firn.db.value;

import java.util.List;
import java.util.Objects;

/**
 * How to get from one value to a later one: what the store writes when a large value changes a
 * little. {@link Edits#between} finds one.
 */
public sealed interface Edit {
  /** The later value, given the earlier. */
  Value applyTo(Value old);

  /** A new value altogether. */
  record Replace(Value value) implements Edit {
    @Override
    public Value applyTo(Value old) {
      return value;
    }
  }

  /**
   * For a list, a string or a buffer: keeps the range {@code from} to {@code to}, adds {@code
   * inserted}, and then the last {@code suffix} elements of the old value.
   */
  record Splice(int from, int to, Value inserted, int suffix) implements Edit {
    @Override
    public Value applyTo(Value old) {
      if (old instanceof ListValue list) {
        ListValue end = list.slice(list.size() - suffix, list.size());
        return list.slice(from, to).concat((ListValue) inserted).concat(end);
      }
      if (old instanceof Text text) {
        Text end = text.slice(text.length() - suffix, text.length());
        return text.slice(from, to).concat((Text) inserted).concat(end);
      }
      Buffer buffer = (Buffer) old;
      Buffer end = buffer.slice(buffer.length() - suffix, buffer.length());
      return buffer.slice(from, to).concat((Buffer) inserted).concat(end);
    }
  }

  /**
   * Edits one part: of a list or a buffer at an index, of a dictionary under a key (which is added
   * if it is new), or the representation of a frob.
   */
  record At(Value key, Edit edit) implements Edit {
    @Override
    public Value applyTo(Value old) {
      if (old instanceof Dict dict) {
        return dict.with(key, edit.applyTo(Objects.requireNonNullElse(dict.get(key), Int.ZERO)));
      }
      if (old instanceof Frob frob) {
        return Frob.of(frob.frobClass(), edit.applyTo(frob.representation()), frob.handler());
      }
      int index = Math.toIntExact(((Int) key).value());
      if (old instanceof ListValue list) {
        return list.with(index, edit.applyTo(list.get(index)));
      }
      return ((Buffer) old).with(index, (int) ((Int) edit.applyTo(Int.ZERO)).value());
    }
  }

  /** Takes a key out of a dictionary. */
  record Remove(Value key) implements Edit {
    @Override
    public Value applyTo(Value old) {
      return ((Dict) old).without(key);
    }
  }

  /** Several edits, one after another. */
  record Steps(List<Edit> edits) implements Edit {
    @Override
    public Value applyTo(Value old) {
      Value value = old;
      for (Edit edit : edits) {
        value = edit.applyTo(value);
      }
      return value;
    }
  }
}
