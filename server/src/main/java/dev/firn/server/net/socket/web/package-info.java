/** The web client's page and the WebSocket that it plays through. */
package dev.firn.server.net.socket.web;
