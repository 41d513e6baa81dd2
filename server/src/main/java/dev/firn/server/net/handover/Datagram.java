package dev.firn.server.net.handover;

import java.net.InetSocketAddress;

/** Input from a UDP port, with the address that a reply should go to. */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record Datagram(byte[] bytes, InetSocketAddress sender) {}
