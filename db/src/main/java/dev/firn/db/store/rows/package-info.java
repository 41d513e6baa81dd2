/**
 * What every SQL store shares: the tables, their rows and checksums, and the thread that writes.
 */
package dev.firn.db.store.rows;
