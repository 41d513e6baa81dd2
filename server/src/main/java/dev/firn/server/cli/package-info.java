/** The {@code firn} command line: one class a command. */
package dev.firn.server.cli;
