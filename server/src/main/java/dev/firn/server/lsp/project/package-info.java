/**
 * What the language server knows: the files that belong together, open or on disk, the classes that
 * they build on, and the objects that all of them define. No type of the protocol appears here.
 */
package dev.firn.server.lsp.project;
