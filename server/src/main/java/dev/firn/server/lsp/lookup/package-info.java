/**
 * What a name at some place in a file stands for, where that is defined, and where else it is used.
 * All of it goes by tokens, so that it works in the very statement that is half typed.
 */
package dev.firn.server.lsp.lookup;
