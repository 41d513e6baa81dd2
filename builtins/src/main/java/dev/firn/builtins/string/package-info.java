/**
 * Functions on strings. Positions count code points from 1, and searches ignore case unless they
 * say otherwise.
 */
package dev.firn.builtins.string;
