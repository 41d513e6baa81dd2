/** Functions on lists. Each returns a new list and leaves its argument as it was. */
package dev.firn.builtins.list;
