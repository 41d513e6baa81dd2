/** Crowds of clients against the starter world, on a server that the tool starts on loopback. */
package dev.firn.bench.load;
