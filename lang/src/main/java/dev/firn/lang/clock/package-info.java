/** Internal: the one clock that a world reads and waits on, and that tests can move. */
package dev.firn.lang.clock;
