/** Numeric addresses, ranges of them and web origins, read from text without any look-up. */
package dev.firn.server.address;
