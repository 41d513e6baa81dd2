// Lengths of time, as people type and read them.

new object $duration: $root;

var $duration units = [ \
    ["week", 604800], ["day", 86400], ["hour", 3600], ["minute", 60], ["second", 1]];

public method .parse() {
    arg text;
    var parts, unit;

    // [seconds, the rest] for a text that begins "3 days", "for 2h" or "in 10 min"; else [0, text].
    parts = text.groups("^(for +|in +|)([1-9][0-9]*) *([a-z]+),?( +|$)(.*)$");
    if (parts && strlen(parts[3]) < 7) {
        for unit in (units) {
            if (stridx(unit[1] + "s", parts[4]) == 1 || parts[4] == substr(unit[1], 1, 3) + "s")
                return [toint(parts[3]) * unit[2], parts[6]];
        }
    }
    return [0, text];
};

public method .describe() {
    arg seconds;
    var unit, count;

    // In the largest unit of which there are exactly one, or at least two.
    seconds = round(tofloat(seconds));
    for unit in (units) {
        count = (seconds + unit[2] / 2) / unit[2];
        if (seconds == unit[2] || seconds >= 2 * unit[2])
            return strfmt("%s %s%s", count, unit[1], count == 1 ? "" : "s");
    }
    return "a moment";
};
