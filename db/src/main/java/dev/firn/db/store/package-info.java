/** A world on disk: its folder, its lock, and the SQLite file that holds its objects. */
package dev.firn.db.store;
