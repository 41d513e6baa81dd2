/** Changes to rows that the store does not show yet. */
package dev.firn.db.pending;
