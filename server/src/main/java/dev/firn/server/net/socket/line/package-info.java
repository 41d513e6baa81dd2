/**
 * On Netty's threads: clean lines from typed bytes and whole characters from output, for the telnet
 * and web codecs alike.
 */
package dev.firn.server.net.socket.line;
