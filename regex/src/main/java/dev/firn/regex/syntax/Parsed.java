package dev.firn.regex.syntax;

import java.util.Set;

/**
 * A whole pattern.
 *
 * @param groups how many capturing groups it has
 * @param lookaheads how many lookaheads it has
 * @param referenced the groups that back references name
 */
public record Parsed(Node root, int groups, int lookaheads, Set<Integer> referenced) {}
