/**
 * Internal. What the matchers of both families share: automata, the prefilter that skips text for
 * them, partial matching, and the budget of a search.
 */
package dev.firn.regex.automaton;
