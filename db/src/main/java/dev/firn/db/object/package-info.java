/**
 * Objects, their inheritance, variables and methods, and the database that loads them on demand and
 * notes what has changed. All of it belongs to the world's thread.
 */
package dev.firn.db.object;
