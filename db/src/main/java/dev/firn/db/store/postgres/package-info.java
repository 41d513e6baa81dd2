/** A world in PostgreSQL: its dialect, the lease that keeps one writer, and reconnecting. */
package dev.firn.db.store.postgres;
