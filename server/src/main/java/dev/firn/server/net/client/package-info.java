/**
 * What the telnet and web codecs share: the messages that they pass to and from the world, and the
 * making of clean lines from typed bytes.
 */
package dev.firn.server.net.client;
