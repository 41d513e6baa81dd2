/** Netty's threads, and the opening and closing of sockets on them. */
package dev.firn.server.net.socket.transport;
