/**
 * {@code firn test}: runs a game's test methods and transcripts on a scratch copy of its world. A
 * test has the calling thread to itself, a clock that stands still and no sockets, so it gives the
 * same result on every run and never waits.
 */
package dev.firn.server.testing;
