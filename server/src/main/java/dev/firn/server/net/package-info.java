/**
 * The network of one world, in three parts: {@code socket} runs on Netty's threads, {@code world}
 * on the world's thread, and {@code handover} is all that they share.
 */
package dev.firn.server.net;
