/** What the functions on strings, buffers and lists share: positions, searching and its cost. */
package dev.firn.builtins.sequence;
