package dev.firn.server.net.world.connection;

import dev.firn.server.settings.Protocol;
import java.time.Duration;

/** One connection, for the operator's eyes. The name is empty until the world reports a login. */
public record ConnectionInfo(
    long objectId,
    String name,
    String address,
    Protocol protocol,
    boolean tls,
    Duration connected,
    Duration idle) {}
