/** Firn's matcher beside other engines. Start at {@link dev.firn.bench.regexp.Comparison}. */
package dev.firn.bench.regexp;
