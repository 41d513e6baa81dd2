/**
 * Sockets as a world sees them: ports, connections, fair turns for input, and output that waits for
 * the commit that covers it.
 */
package dev.firn.server.net;
