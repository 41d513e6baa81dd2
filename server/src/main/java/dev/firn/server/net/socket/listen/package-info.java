/**
 * On Netty's threads: listening sockets, which admit a client and give it the codecs of its
 * protocol.
 */
package dev.firn.server.net.socket.listen;
