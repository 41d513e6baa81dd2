/** A running world: what joins its store, thread and sockets, and starts, guards and stops it. */
package dev.firn.server.world;
