package dev.firn.db.object;

import static java.util.Objects.requireNonNull;

import dev.firn.db.pending.PendingRows;
import dev.firn.db.value.Symbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The last changes to each method. When the whole grows past its bound, the author who holds most
 * of it loses their oldest, so one programmer's loop cannot wipe out what others did. That bound
 * also lets the list of revisions be in memory, from its first use; the sources stay in the store.
 */
public final class MethodHistory {
  public static final int MOST_A_METHOD = 32;
  public static final long MOST_BYTES = 32 << 20;

  /** Far more than a row takes, to keep the list short. */
  private static final int REVISION_BYTES = 1024;

  /** One author's revisions, oldest first. */
  private static final class AuthorsRevisions {
    final Set<Revision> revisions = new LinkedHashSet<>();
    long bytes;
  }

  private final @Nullable StoredHistory store;
  private final LongPredicate wasDestroyed;
  private final PendingRows<Long, Change.PutRevision> pending = new PendingRows<>();

  /** By object and method, oldest first. */
  private final Map<Long, Map<String, List<Revision>>> revisions = new HashMap<>();

  private final Map<Long, AuthorsRevisions> shares = new HashMap<>();
  private boolean isRead;
  private long bytes;
  private long lastId;

  MethodHistory(@Nullable StoredHistory store, LongPredicate wasDestroyed) {
    this.store = store;
    this.wasDestroyed = wasDestroyed;
  }

  /** Notes that a method is about to be made, changed or removed. */
  public void record(ColdObject object, Symbol name, Authorship authorship) {
    if (object.isDestroyed()) {
      return;
    }
    read();
    Method method = object.method(name);
    Revision.Earlier earlier =
        method == null
            ? null
            : new Revision.Earlier(
                method.access(), MethodFlag.bits(method.flags()), method.source());
    long size = REVISION_BYTES + lengthOf(name.name());
    size += lengthOf(authorship.authorName()) + lengthOf(authorship.route());
    if (method != null) {
      size += method.source().stream().mapToLong(MethodHistory::lengthOf).sum();
    }
    Revision revision =
        new Revision(lastId + 1, object.id(), name.name(), authorship, method != null, size);
    pending.add(revision.id(), new Change.PutRevision(revision, earlier));
    List<Revision> ofMethod = enter(revision);
    if (ofMethod.size() > MOST_A_METHOD) {
      forget(ofMethod.get(0));
    }
    while (bytes > MOST_BYTES) {
      AuthorsRevisions largest =
          Collections.max(shares.values(), Comparator.comparingLong(s -> s.bytes));
      forget(largest.revisions.iterator().next());
    }
  }

  /** At least the bytes that a line takes in UTF-8. */
  private static long lengthOf(String line) {
    long length = line.length() + 1L;
    for (int i = 0; i < line.length(); i++) {
      length += line.charAt(i) < 0x80 ? 0 : 2;
    }
    return length;
  }

  /** The changes to a method, newest first. */
  public List<Revision> of(long object, Symbol name) {
    List<Revision> newestFirst =
        new ArrayList<>(methodsOf(object).getOrDefault(name.name(), List.of()));
    Collections.reverse(newestFirst);
    return newestFirst;
  }

  /** The names of an object's methods that have a history, removed ones too, in order. */
  public List<String> changedMethods(long object) {
    return List.copyOf(methodsOf(object).keySet());
  }

  /** The method as it was before a change that {@link #of} gives; null if there was none. */
  public Revision.@Nullable Earlier earlier(Revision revision) {
    if (!revision.existed()) {
      return null;
    }
    Change.PutRevision unsettled = pending.get(revision.id());
    return unsettled != null ? unsettled.earlier() : requireNonNull(store).earlier(revision);
  }

  private Map<String, List<Revision>> methodsOf(long object) {
    read();
    return revisions.getOrDefault(object, Map.of());
  }

  private void read() {
    if (!isRead && store != null) {
      for (Revision revision : store.revisions()) {
        lastId = revision.id();
        if (!wasDestroyed.test(revision.object())) {
          enter(revision);
        }
      }
    }
    isRead = true;
  }

  private List<Revision> enter(Revision revision) {
    lastId = revision.id();
    bytes += revision.bytes();
    AuthorsRevisions share =
        shares.computeIfAbsent(revision.authorship().author(), absent -> new AuthorsRevisions());
    share.revisions.add(revision);
    share.bytes += revision.bytes();
    List<Revision> ofMethod =
        revisions
            .computeIfAbsent(revision.object(), absent -> new TreeMap<>())
            .computeIfAbsent(revision.method(), absent -> new ArrayList<>(2));
    ofMethod.add(revision);
    return ofMethod;
  }

  /** Takes out a change that {@link #of} gives. */
  public void forget(Revision revision) {
    pending.remove(revision.id());
    bytes -= revision.bytes();
    AuthorsRevisions share = requireNonNull(shares.get(revision.authorship().author()));
    share.revisions.remove(revision);
    share.bytes -= revision.bytes();
    if (share.revisions.isEmpty()) {
      shares.remove(revision.authorship().author());
    }
    Map<String, List<Revision>> methods = methodsOf(revision.object());
    List<Revision> ofMethod = requireNonNull(methods.get(revision.method()));
    ofMethod.remove(revision);
    if (ofMethod.isEmpty()) {
      methods.remove(revision.method());
    }
    if (methods.isEmpty()) {
      revisions.remove(revision.object());
    }
  }

  /** Rows that were never read go with the object's own. */
  void destroying(long object) {
    revisions.getOrDefault(object, Map.of()).values().stream()
        .flatMap(List::stream)
        .toList()
        .forEach(this::forget);
  }

  boolean hasUnsent() {
    return pending.hasUnsent();
  }

  void send(long commit, List<Change> changes) {
    pending.send(
        commit, (id, put) -> changes.add(put), id -> changes.add(new Change.DeleteRevision(id)));
  }

  void settle(long durableCommit) {
    pending.settle(durableCommit, id -> {});
  }
}
