/**
 * Code as files. A push, pull or upgrade is worked out on a snapshot, in the command's own process;
 * the world's thread gets only a {@link dev.firn.server.push.Patch}, with what each edit expects to
 * find.
 */
package dev.firn.server.push;
