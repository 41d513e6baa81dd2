// The way into programmers' code. Nobody owns $proxy, so a call made through it carries none of
// the rights of the class that wanted it made.

new object $proxy: $root;

public method .call() {
    arg target, name, args;

    return (> target.(name)(@args) <);
};

public method .attempt() {
    arg target, name, args, seconds;

    // As .call(), but it neither throws nor waits, whatever the method does. It gives
    // ['returned, value], ['failed, traceback] or ['waiting, task].
    (> $sys.require_trust(caller()) <);
    return (> try_call(target, name, args, seconds) <);
};

public method .cause() {
    arg trace;

    // The code of an error where it began, before its callers saw it as ~methoderr.
    return listlen(trace) > 2 ? trace[3][1] : trace[1][1];
};

public method .explain() {
    arg trace;
    var lines, frame, more;

    // A traceback as lines to read, as far as the call through this object.
    lines = [toliteral(.cause(trace)) + ": " + trace[1][2].clip(1000)];
    if (.cause(trace) == ~methodnf)
        lines = [lines[1] + .suggestion(trace[1][2])];
    for frame in (sublist(trace, 2)) {
        if (frame[1] == 'function) {
            lines += ["  in " + tostr(frame[2]) + "()"];
        } else if (listlen(frame) == 5) {
            if (frame[4] == this())
                break;
            if (listlen(lines) > 10)
                more++;
            else if (frame[2] == '_eval)
                lines += ["  in what you typed"];
            else
                lines += [strfmt("  in %s.%s(), line %s", frame[4], frame[2], frame[5])];
        }
    }
    return more ? lines + ["  and " + more + " more"] : lines;
};

private method .suggestion() {
    arg message;
    var parts, object;

    parts = message.groups("^([#$][a-z0-9_]+)[.]([a-z0-9_]+)[(][)] not found[.]$");
    object = parts && fromliteral(parts[2]);
    return valid(object) ? $code.suggest_method(object, tosym(parts[3])) : "";
};
