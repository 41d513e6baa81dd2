/** A running server's figures, for the console and for Prometheus. */
package dev.firn.server.metrics;
