/**
 * Worlds as text: reads the textdumps that Genesis's coldcc takes, from a file or a folder, and
 * writes them.
 */
package dev.firn.lang.textdump;
