package dev.firn.db.object;

import dev.firn.db.timer.StoredTimers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Where a database keeps its objects. Reads see only what is durable. */
@SuppressWarnings("ArrayRecordComponent") // The rows carry bytes and are never compared.
public interface Store extends AutoCloseable {
  /**
   * The world's counters.
   *
   * @param nextId the number for the next new object; numbers are never used again
   * @param nextRank orders siblings
   */
  record Totals(long objects, long nextId, long nextRank) {}

  /** All that is stored of one object. */
  record ObjectRow(
      long id,
      @Nullable String name,
      long[] parents,
      long rank,
      List<VariableRow> variables,
      List<MethodRow> methods) {}

  /** A variable's encoded value, followed by the encoded edits since. */
  record VariableRow(int position, long definer, String name, List<byte[]> parts) {}

  /** A method, as source. */
  record MethodRow(
      String name,
      int position,
      Access access,
      int flags,
      @Nullable String nativeName,
      List<String> source) {}

  /** An object among its siblings. */
  record Child(long id, long rank) {}

  Dialect dialect();

  Totals totals();

  @Nullable ObjectRow read(long id);

  @Nullable ObjectRow read(String name);

  /** Reads many objects at once, but leaves out large ones, and all if they are large together. */
  List<ObjectRow> readSmall(long[] ids);

  List<Child> childrenOf(long id);

  /** The objects that have children, but no more than {@code most} of them. */
  long[] parents(int most);

  long[] ids();

  StoredTimers timers();

  StoredHistory history();

  StoredAnnotations annotations();

  Lease lease();

  /**
   * Stores all of the changes or none. The futures complete in order; once a write or a read has
   * failed, so do all later writes. The call waits only when the disk has fallen far behind.
   */
  CompletableFuture<Void> write(List<Change> changes);

  /** Finishes the writes that were asked for. */
  @Override
  void close();
}
