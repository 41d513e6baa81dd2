/** The calls that a world has set for later, as they are kept. Nothing here fires them. */
package dev.firn.db.timer;
