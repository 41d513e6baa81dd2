// Tells programmers of the faults that others meet in their code.

new object $errors: $root;

var $root owner = $sys;

public method .is_fault() {
    arg trace;
    var origin;

    // Code says no with ~refused, or with a ~perm of its own. A ~perm from the world is a mistake.
    (> $sys.require_trust(caller()) <);
    origin = trace[2];
    if ($proxy.cause(trace) == ~perm)
        return origin[1] != 'method || $sys.trusts(origin[4]);
    return $proxy.cause(trace) != ~refused;
};

public method .report() {
    arg authors, trace, occasion;
    var lines, author;

    (> $sys.require_trust(caller()) <);
    authors = filter author in (authors) where ($player.has_instance(author));
    for author in (filter author in (authors) where ($quotas.admits_report(author))) {
        lines = $proxy.explain(trace);
        (| author._leave_note(replace(lines, 1, lines[1] + " (" + occasion + ")")) |);
    }
    if (!authors && $quotas.admits_report($sys))
        $sys.log(toliteral($proxy.cause(trace)) + " in " + occasion);
};
