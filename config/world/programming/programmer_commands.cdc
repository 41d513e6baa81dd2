// Writing and trying code.

new object $programmer_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    [";", ['do_eval, "^(.+)$", ";CODE", \
        "Evaluate an expression or statements. They can use \"me\" and \"here\"."]], \
    ["@program", ['do_program, "^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]?$", "@program THING.METHOD", \
        "Write a method. It takes the lines up to a lone \".\""]], \
    ["@list", ['do_list, "^(.+)$", "@list THING[.METHOD]", \
        "Show a method, or what an object defines."]], \
    ["@command", ['do_command, "^([^.]+)[.]([a-z_][a-z0-9_]*)( .+|)$", \
        "@command THING.METHOD [REGEXP]", \
        "Bind a regexp to a method. It gets the player and the groups. No regexp unbinds it."]], \
    ["@regexp", ['do_regexp, "^(.+)$", "@regexp [-FLAG...] PATTERN TEXT", \
        "Show where a regexp's groups match. Quote a pattern that holds a space."]]];

protected method .do_eval() {
    arg code;
    var me, parts, head, errors, result;

    // The code runs as a method of the programmer, and so with the programmer's rights. It
    // deletes itself as it starts, so that it is never stored and nobody else can call it.
    me = .player();
    parts = code.groups("^(var [^;]*;|)(.*)$");
    head = "arg me, here; " + parts[2] + " del_method('_eval); ";
    errors = me.add_method([head + "return (" + strsed("[; ]+$", parts[3], ""), ");"], '_eval);
    if (errors)
        errors = me.add_method([head + parts[3] + ";"], '_eval);
    if (errors)
        return .send("~parse: " + strsed("^Line [0-9]+: ", errors[1], ""), 'error);
    catch any
        result = $proxy.call(me, '_eval, [me, me.location()]);
    with
        return .send_lines($proxy.explain(traceback()), 'error);
    .send("=> " + toliteral(result), 'code);
};

protected method .do_program() {
    arg text, name;
    var object, source;

    object = .resolve_own(text);
    name = tosym(name);
    source = (| object.find_method(name) |);
    if (source && source != object && 'nooverride in source.method_flags(name))
        throw(~refused, strfmt("%s.%s() cannot be overridden; choose another name.", source, name));
    .send("Type the code, then a lone \".\" to save it or \"@abort\" to give up.");
    .ask('read_code, object, name, []);
};

protected method .read_code() {
    arg line, object, name, lines;
    var errors;

    if (line.trim() == "@abort")
        return .send("Nothing was changed.");
    if (line.trim() != ".")
        return .ask('read_code, object, name, listlen(lines) > 2000 ? lines : lines + [line]);

    // Much may have changed since the first line.
    if (listlen(lines) > 2000)
        throw(~refused, "A method has at most 2,000 lines. Nothing was changed.");
    if (.player().role() == 'player || !valid(object) || !object.controlled_by(.player()))
        throw(~perm, "You can no longer program that. Nothing was changed.");
    errors = object.add_method(lines, name);
    if (errors)
        return .send_lines(errors + ["Nothing was changed."], 'error);
    .send(strfmt("Programmed %s.%s().", object, name));
};

protected method .do_list() {
    arg text;
    var parts, object, name, source;

    parts = text.groups("^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]?$");
    if (!parts)
        return .list_object(.resolve(text));
    object = .resolve(parts[2]);
    name = tosym(parts[3]);
    source = (| object.find_method(name) |);
    if (!source)
        throw(~refused, strfmt("%s has no method %s().", object, name));
    .send(strfmt("%s.%s():", source, name), 'title);
    if ('native in source.method_flags(name))
        return .send("It is built into the server.");
    .send_lines(source.list_method(name), 'code);
};

private method .list_object() {
    arg object;
    var item;

    .send(.label(object), 'title);
    .send("Owner: " + (object.owner() ? .label(object.owner()) : "nobody"));
    .send("Parents: " + (join(map item in (object.parents()) to (toliteral(item)), ", ") || "none"));
    .send("Methods: " + (join(map item in (object.methods()) to (tostr(item)), ", ") || "none"));
    if ($entity.has_instance(object)) {
        for item in (object.commands())
            .send("Command: " + item[2] + " calls " + tostr(item[1]) + "()", 'code);
    }
};

protected method .do_command() {
    arg text, name, pattern;
    var object;

    object = .require_entity(.resolve_own(text));
    if (!pattern) {
        object.del_command(tosym(name));
        return .send("Command removed.");
    }
    catch ~regexp, ~methodnf
        object.add_command(tosym(name), pattern.trim());
    with
        throw(~refused, traceback()[1][2]);
    .send(strfmt("Lines that match %s now call %s.%s().", pattern.trim(), object, name));
};

protected method .do_regexp() {
    arg line;
    var flags, parts, pattern, text, spans;

    flags = [];
    while ((parts = line.groups("^-([a-z]+) +(.+)$"))) {
        flags += [tosym(lowercase(parts[2]))];
        line = parts[3];
    }
    parts = line.groups("^\"(([^\"\\]|\\\\.)*)\"( +|$)(.*)$");
    if (parts) {
        [pattern, text] = [strsub(parts[2], "\\\"", "\""), parts[5]];
    } else {
        parts = line.groups("^([^ ]+) *(.*)$");
        [pattern, text] = [parts[2], parts[3]];
    }
    if ((parts = text.groups("^\"(.*)\"$")))
        text = parts[2];

    // Any flag but -case chooses Tcl's syntaxes.
    catch any {
        if (setremove(flags, 'case))
            spans = regexp_exec(pattern, text, setremove(flags, 'case));
        else
            spans = match_regexp(pattern, text, 'case in flags);
    } with {
        throw(~refused, toliteral(error()) + ": " + traceback()[1][2]);
    }
    if (type(spans) == 'list)
        .show_spans(text, spans);
    else
        .send(spans ? "It matches." : "No match.");
};

private method .show_spans() {
    arg text, spans;
    var i, start, length, part, line, marks;

    if (!.is_plain())
        .send(text, 'code);
    for i in [1 .. min(listlen(spans), 100)] {
        [start, length] = spans[i];
        if (!start)
            continue;
        part = substr(text, start, length);
        line = (i == 1 ? "match" : "group " + (i - 1)) + " " + spans[i] + " " + toliteral(part);
        if (!.is_plain()) {
            marks = pad("", substr(text, 1, start - 1).columns()) + pad("", part.columns(), "^");
            line = pad(marks, text.columns() + 2) + line;
        }
        .send(line, 'code);
    }
};
