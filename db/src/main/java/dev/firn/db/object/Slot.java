package dev.firn.db.object;

import dev.firn.db.encoding.Decoder;
import dev.firn.db.encoding.Encoder;
import dev.firn.db.value.Edit;
import dev.firn.db.value.Edits;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One object's value for one variable, and what the store has of it. */
final class Slot {
  /** What one more stored edit counts for, besides its bytes. */
  private static final int ROW_COST = 32;

  /** A value and its edits are in memory together while they load. */
  private static final int MOST_EDIT_BYTES = 16 << 20;

  final long definer;
  final Symbol name;
  final int position;
  Value value;
  @Nullable Slot nextInBucket;

  /** The handle, once asked for, if this slot is the declaration. */
  @Nullable Variable declaration;

  /** Whether there is no need to tell the journal of a change: it knows, or does not care. */
  boolean isNoted;

  private @Nullable Value saved;

  /** How much more may be stored as edits before reading them costs more than the value did. */
  private long editBudget;

  private int edits;

  Slot(long definer, Symbol name, int position, Value value) {
    this.definer = definer;
    this.name = name;
    this.position = position;
    this.value = value;
  }

  static Slot load(Store.VariableRow row) {
    List<byte[]> parts = row.parts();
    Slot slot =
        new Slot(
            row.definer(), Symbol.of(row.name()), row.position(), Decoder.decode(parts.get(0)));
    slot.editBudget = Math.min(parts.get(0).length, MOST_EDIT_BYTES);
    for (byte[] part : parts.subList(1, parts.size())) {
      Edit edit = Decoder.decodeEdit(part);
      slot.value = edit.applyTo(slot.value);
      slot.editBudget -= cost(edit, part.length);
      slot.edits++;
    }
    slot.saved = slot.value;
    return slot;
  }

  boolean isStored() {
    return saved != null;
  }

  /** What the store must do to have the present value; null if it has it. */
  @Nullable Change save(long object) {
    Value old = saved;
    saved = value;
    isNoted = false;
    if (old == value) {
      return null;
    }
    Edit edit = old == null ? null : Edits.between(old, value);
    if (edit instanceof Edit.Steps) {
      editBudget -= cost(edit, Encoder.lengthOf(edit));
      if (editBudget >= 0) {
        return new Change.EditVariable(object, position, ++edits, Encoder.encode(edit));
      }
    }
    byte[] bytes = Encoder.encode(value);
    boolean hadEdits = edits > 0;
    editBudget = Math.min(bytes.length, MOST_EDIT_BYTES);
    edits = 0;
    return new Change.PutVariable(object, position, definer, name.name(), bytes, hadEdits);
  }

  private static long cost(Edit edit, long bytes) {
    return ROW_COST + bytes + copying(edit) / ROW_COST;
  }

  /** How many elements replaying an edit has to copy. */
  private static long copying(Edit edit) {
    if (edit instanceof Edit.Steps steps) {
      return steps.edits().stream().mapToLong(Slot::copying).sum();
    }
    if (edit instanceof Edit.Splice splice) {
      // A string whose end was cut off is copied by the next append.
      boolean cutsText =
          splice.from() == 0 && splice.inserted() instanceof Text text && text.isEmpty();
      boolean copies = splice.suffix() > 0 || cutsText;
      return copies ? (long) splice.to() + splice.suffix() : 0;
    }
    return edit instanceof Edit.At at ? copying(at.edit()) : 0;
  }
}
