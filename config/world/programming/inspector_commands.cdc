// Seeing what code and objects hold, and setting variables.

new object $inspector_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@show", ['do_show, "^(.+)$", "@show THING[.VARIABLE]", "See an object's variables."]], \
    ["@set", ['do_set, "^([^.]+)[.]([a-z_][a-z0-9_]*)( +to +| *= *| +)(.+)$", \
        "@set THING.VARIABLE to VALUE", \
        "Set a variable, new or old. A value is a literal, me, here, or plain text."]], \
    ["@grep", ['do_grep, "^(.+)$", "@grep TEXT", "Find text in all methods, yours first."]]];

// The classes' variables that @show shows and @set can set, with the methods that do it.
var $inspector_commands setters = #[ \
    ['description, 'set_description], ['aliases, '_set_aliases], ['fixed, 'set_fixed], \
    ['key, 'set_key], ['locked, 'set_locked]];

protected method .do_show() {
    arg text;
    var parts, object, entry, variable, found;

    parts = !.candidates(text) && .method_parts(text);
    object = .resolve_own(parts ? parts[1] : text);
    if (!parts)
        .send(.label(object) + ", which belongs to " + .owner_of(object), 'title);
    for entry in (.variables_of(object)) {
        for variable in (entry[2]) {
            refresh();
            if (parts && variable[1] != parts[2])
                continue;
            found = 1;
            .send(strfmt("%s.%s = %s", entry[1], variable[1],
                toliteral(variable[2]).clip(parts ? 100000 : 300)), 'code);
        }
    }
    if (parts && !found)
        throw(~refused, strfmt("%s has no variable %s.", object, parts[2]));
};

private method .variables_of() {
    arg object;
    var values, all, ancestor, name, own;

    // From each definer to its variables' values here. Of the classes', only those that are set.
    values = object.data();
    all = #[];
    for ancestor in (object._ancestors()) {
        own = (| values[ancestor] |) || #[];
        if (ancestor == $player)
            own = hash name in (['role, 'location]) to ([name, object.(name)()]);
        else if (ancestor == $root)
            own = hash name in (['grants, 'coauthors]) to ([name, object._ownership(name)]);
        if (ancestor.owner() == $sys && ancestor != object)
            own = hash name in (filter name in (own) where (name[2])) to (name);
        else
            own = dict_union(hash name in (ancestor._variables()) to ([name, 0]), own);
        all = dict_add(all, ancestor, own);
    }
    return all;
};

protected method .do_set() {
    arg text, name, joint, literal;
    var object, value, ancestors, ancestor, index, definer;

    [object, name, value] = [.resolve_own(text), tosym(name), .value_of(literal)];
    ancestors = object._ancestors();
    index = find ancestor in (ancestors) where (name in ancestor._variables());
    definer = index ? ancestors[index] : object;
    if (definer.owner() == $sys && definer != object) {
        if (dict_contains(default_var('setters), name)) {
            .set_through(object, default_var('setters)[name], value);
            return .send(strfmt("Set %s.%s to %d.", object, name, value).clip(1000));
        }
        throw(~refused,
            strfmt("%s is one of %s's own variables; choose another name.", name, definer));
    }
    if (!index)
        object.add_var(name);
    .assign(definer, object, name, value);
    .send(strfmt("Set %s.%s%s to %d.", object, name, index ? "" : ", a new variable,", value)
        .clip(1000));
};

private method .set_through() {
    arg object, setter, value;

    catch ~type
        object.(setter)(value);
    with
        throw(~refused, traceback()[1][2]);
};

private method .value_of() {
    arg text;
    var value;

    if (text in ["me", "here"])
        return .nearby(text);
    if (match_regexp("^(#[0-9]+|[$][a-z0-9_]+)$", text))
        return .resolve(text);
    if (!match_regexp("^(-?[0-9]+([.][0-9]+)?$|['~][a-z0-9_]+$|\"|[#`]?\\[|<[#$])", text))
        return text;
    catch any
        value = fromliteral(text);
    with
        throw(~refused, "That is not a literal. Put text in double quotes.");
    return value;
};

private method .assign() {
    arg definer, object, name, value;
    var result;

    // Only a method of the definer can set its variable, so it gets one for a moment.
    $code.add_scratch(definer, [strfmt("if (this() == %s) set_var(%d, fromliteral(%d));", object,
        name, toliteral(value))]);
    result = $proxy.attempt(object, '_eval, [], 1);
    definer.del_method('_eval);
    if (result[1] == 'failed)
        throw($proxy.cause(result[2]), result[2][1][2]);
};

protected method .do_grep() {
    arg text;
    var mine, object, found;

    mine = [.player()] + (.player()._ownership('owned) || []);
    for object in (union(mine, [$root] + $root._descendants())) {
        refresh();
        if (valid(object) && object.methods())
            found = .grep_object(object, text, found);
        if (found >= 100)
            return .send("Those are the first 100.");
    }
    .send(found == 1 ? "1 line found." : tostr(found) + " lines found.");
};

private method .grep_object() {
    arg object, text, found;
    var name, lines, i;

    pause();
    for name in ((| object.methods() |) || []) {
        refresh();
        lines = $code.source(object, name);
        for i in [1 .. stridx(join(lines, " "), text) && listlen(lines)] {
            refresh();
            if (stridx(lines[i], text)) {
                .send(strfmt("%s.%s, line %s: %s", object, name, i, lines[i].trim().clip(200)),
                    'code);
                if (++found >= 100)
                    return found;
            }
        }
    }
    return found;
};
