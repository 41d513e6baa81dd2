/**
 * Password hashes: Argon2id for new ones, and Genesis's own so that imported players can log in.
 */
package dev.firn.builtins.password;
