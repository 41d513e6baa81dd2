package dev.firn.db.object;

import java.util.List;

/** The history of methods in a store. Reads see only what is durable. */
public interface StoredHistory {
  /** All of them, oldest first. */
  List<Revision> revisions();

  /** What a revision that is stored, and whose method existed, took the place of. */
  Revision.Earlier earlier(Revision revision);
}
