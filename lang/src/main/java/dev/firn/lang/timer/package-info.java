/** Internal: sets a world's timers, and fires them as tasks. */
package dev.firn.lang.timer;
