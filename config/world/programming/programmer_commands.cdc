// Writing and trying code.

new object $programmer_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    [";", ['do_eval, "^(.+)$", ";CODE", \
        "Evaluate an expression or statements. They can use \"me\" and \"here\"."]], \
    ["@program", ['do_program, "^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]?$", "@program THING.METHOD", \
        "Write a method. It takes the lines up to a lone \".\". If they have errors, \
\"@edit\" on its own lets you mend them."]], \
    ["@list", ['do_list, "^(.+)$", "@list THING[.METHOD]", \
        "Show a method, or what an object defines. With -n first, lines are numbered."]], \
    ["@command", ['do_command, "^([^.]+)[.]([a-z_][a-z0-9_]*)( .+|)$", \
        "@command THING.METHOD [REGEXP]", \
        "Bind a regexp to a method. It gets the player and the groups. No regexp unbinds it. \
With -advanced first, the regexp is in Tcl's syntax."]], \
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
    errors = $code.add_scratch(me, [head + "return (" + strsed("[; ]+$", parts[3], ""), ");"]);
    if (errors)
        errors = $code.add_scratch(me, [head + parts[3] + ";"]);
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
    var object;

    object = .resolve_own(text);
    name = tosym(name);
    $code.require_overridable(object, name);
    .send("Type the code, then a lone \".\" to save it or \"@abort\" to give up.");
    .ask('read_code, object, name, []);
};

protected method .read_code() {
    arg line, object, name, lines;

    if (line.trim() == "@abort")
        return .send("Nothing was changed.");
    if (line.trim() != ".")
        return .ask('read_code, object, name, $code.is_too_long(lines) ? lines : lines + [line]);
    .keep_draft(.save_code(object, name, lines, 'program) ? 0 : [object, name, lines]);
};

protected method .skip_code() {
    arg line, warned;

    // After a failed @program, what was pasted with it must not run as commands.
    if (match_regexp("^ *@(program|edit)( |$)", line))
        return .dispatch(line);
    if (line.trim() in [".", "@abort"])
        return .send("Nothing was changed.");
    if (match_regexp("^help( [^ ;]+)?$", line)) {
        .ask('skip_code, warned);
        return .dispatch(line);
    }
    .ask('skip_code, 1);
    if (!warned)
        .send("That @program failed, so lines are skipped up to a lone \".\".", 'notice);
};

protected method .save_code() {
    arg object, name, lines, route;
    var result;

    result = $code.save(.player(), object, name, lines, route);
    if (!result['saved]) {
        .send_lines(result['errors] + ["Nothing was changed."], 'error);
        return 0;
    }
    .send(strfmt("Programmed %s.%s().", object, name));
    .send_lines(result['warnings], 'notice);
    return 1;
};

protected method .method_parts() {
    arg text;
    var parts;

    // [the words for the object, the method's name] for "bell.ring" or "bell.ring()"; or 0.
    parts = text.groups("^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]?$");
    return parts && [parts[2], tosym(parts[3])];
};

protected method .do_list() {
    arg text;
    var bare, parts, object, name, source, lines;

    bare = strsed("^-n +| +(-n|numbered|with numbers)$", text, "");
    parts = .method_parts(bare);
    if (!parts)
        return .list_object(.resolve(bare));
    [object, name] = [.resolve(parts[1]), parts[2]];
    source = (| object.find_method(name) |);
    if (!source) {
        throw(~refused,
            strfmt("%s has no method %s().", object, name) + $code.suggest_method(object, name));
    }
    .send(strfmt("%s.%s():", source, name), 'title);
    if ('native in source.method_flags(name))
        return .send("It is built into the server.");
    lines = source.list_method(name);
    if (bare == text)
        .send_lines(lines, 'code);
    else
        .send_numbered(lines, 1, listlen(lines));
};

protected method .send_numbered() {
    arg lines, first, last;
    var i;

    for i in [first .. last] {
        refresh();
        .send(pad(tostr(i), -strlen(tostr(listlen(lines)))) + ": " + lines[i], 'code);
    }
};

private method .list_object() {
    arg object;
    var item;

    .send(.label(object), 'title);
    .send("Owner: " + .owner_of(object));
    .send("Parents: " + (join(map item in (object.parents()) to (toliteral(item)), ", ") || "none"));
    .send("Methods: " + (join(map item in (object.methods()) to (tostr(item)), ", ") || "none"));
    if ($entity.has_instance(object)) {
        for item in (object.commands())
            .send("Command: " + item[2] + " calls " + tostr(item[1]) + "()", 'code);
    }
};

protected method .do_command() {
    arg text, name, pattern;
    var advanced, object;

    advanced = match_regexp("^ *-advanced ", text) || match_regexp("^ *-advanced ", pattern);
    text = strsed("^-advanced +", text, "");
    pattern = strsed("^ *-advanced ", pattern, "").trim();
    object = .require_entity(.resolve_own(text));
    if (!pattern) {
        object.del_command(tosym(name));
        return .send("Command removed.");
    }
    catch ~regexp, ~methodnf
        object.add_command(tosym(name), pattern, @(advanced ? ['advanced] : []));
    with
        throw(~refused, traceback()[1][2]);
    .send(strfmt("Lines that match %s now call %s.%s().", pattern, object, name));
    if (!advanced && stridx(pattern, "***:") != 1)
        .warn_of_spellings(pattern);
};

private method .warn_of_spellings() {
    arg pattern;
    var problems, problem;

    problems = check_regexp(pattern);
    for problem in (problems)
        .send("Warning: " + problem['message] + ".", 'notice);
    if (problems)
        .send("Or put -advanced first, for the syntax in which that works.", 'notice);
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
    if (!setremove(flags, 'case))
        .warn_of_spellings(pattern);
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
