/** Functions on numbers, on the bits of integers, and on lists of floats as vectors. */
package dev.firn.builtins.math;
