/**
 * Internal. Chooses what searches each text. The public API is a thin cover on this package, and
 * Firn's builtins use it directly.
 */
package dev.firn.regex.search;
