/** Strict, typed reading of a TOML file, with errors that give the line. */
package dev.firn.server.toml;
