/** TLS from PEM files that may be replaced while the server runs. */
package dev.firn.server.net.socket.tls;
