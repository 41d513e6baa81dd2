/** On the world's thread: the connections and name look-ups that a world asks for. */
package dev.firn.server.net.world.outbound;
