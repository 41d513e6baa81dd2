/** Functions on dictionaries, which keep their keys in the order in which they were added. */
package dev.firn.builtins.dictionary;
