package dev.firn.builtins.lint;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import java.util.List;
import java.util.Set;

/** What the checks need to know of a method other than the one being checked. */
public record KnownMethod(Access access, Set<MethodFlag> flags, List<String> source) {}
