/** The file functions and {@code execute()}, which reach no further than two folders of a world. */
package dev.firn.builtins.file;
