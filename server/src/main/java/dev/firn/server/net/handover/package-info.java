/**
 * The hand-over between Netty's threads and the world's: a connection's two queues, the messages in
 * them, and the limits that both sides count against.
 */
package dev.firn.server.net.handover;
