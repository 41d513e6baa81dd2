/** The functions that look at and change the current object: its family, variables and methods. */
package dev.firn.builtins.object;
