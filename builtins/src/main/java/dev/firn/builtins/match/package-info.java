/**
 * The simple matchers that command parsers use: word beginnings, wildcard patterns and command
 * templates. None of them minds case.
 */
package dev.firn.builtins.match;
