/** Functions that tell the type of a value, convert it, or take a frob apart. */
package dev.firn.builtins.data;
