/** The one thread that runs a world, and the commits that its output waits for. */
package dev.firn.server.loop;
