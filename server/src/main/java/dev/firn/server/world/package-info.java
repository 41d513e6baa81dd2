/** A running world: the one thread that runs it, its commits, and what starts and stops it. */
package dev.firn.server.world;
