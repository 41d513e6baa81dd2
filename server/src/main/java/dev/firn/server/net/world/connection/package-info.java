/**
 * On the world's thread: fair turns for input, the calls on the object that holds a connection, and
 * output that waits for its commit.
 */
package dev.firn.server.net.world.connection;
