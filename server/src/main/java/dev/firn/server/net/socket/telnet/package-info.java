/** The telnet protocol and the options that MUD clients add to it. */
package dev.firn.server.net.socket.telnet;
