/** The language server: the protocol's messages, and one class for each kind of answer. */
package dev.firn.server.lsp;
