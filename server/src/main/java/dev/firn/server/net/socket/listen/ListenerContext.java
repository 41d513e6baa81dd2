package dev.firn.server.net.socket.listen;

import dev.firn.server.net.handover.SharedLimits;
import dev.firn.server.net.socket.telnet.ServerStatus;
import dev.firn.server.net.socket.transport.Transport;

/**
 * What all the listeners of one world have in common.
 *
 * @param status what MSSP tells of the server
 */
public record ListenerContext(
    Transport transport, SharedLimits limits, ServerStatus status, String hostName) {}
