/**
 * The admin console. {@code Console} reads what the admin types and sends it over a {@code
 * WorldAccess}, through the world's Unix socket or within the process, to a {@code Session} on the
 * world thread.
 */
package dev.firn.server.console;
