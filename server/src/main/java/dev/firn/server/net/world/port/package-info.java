/** On the world's thread: the ports that a world binds, and the objects that own them. */
package dev.firn.server.net.world.port;
