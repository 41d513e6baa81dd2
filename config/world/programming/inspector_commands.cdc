// Seeing what code and objects hold, and what is running.

new object $inspector_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@show", ['do_show, "^(.+)$", "@show THING[.VARIABLE]", "See an object's variables."]], \
    ["@set", ['do_set, "^([^.]+)[.]([a-z_][a-z0-9_]*)( +to +| *= *| +)(.+)$", \
        "@set THING.VARIABLE to VALUE", \
        "Set a variable, declaring it if need be. A value is a literal, me, here, or plain text."]], \
    ["@grep", ['do_grep, "^(.+)$", "@grep TEXT", "Find text in all methods, yours first."]], \
    ["@timers", ['do_timers, "^(.*)$", "@timers [THING]", "List your timers, or an object's."]], \
    ["@tasks", ['do_tasks, "^([^ ]*)$", "@tasks", \
        "List your waiting tasks. An admin can add a player's name."]], \
    ["@kill", ['do_kill, "^(timer +|)#?([0-9]+|all)$", "@kill [timer] ID|all", \
        "End a task or a timer of yours."]], \
    ["@quota", ['do_quota, "^(.*)$", "@quota", \
        "See what you use, and may. For admins: @quota on|off, @quota NAME, and @quota \
NAME|default KIND AMOUNT|unlimited|default."]]];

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
            own = hash name in (ancestor._variables()) to ([name, (| own[name] |) || .zero(own, name)]);
        all = dict_add(all, ancestor, own);
    }
    return all;
};

private method .zero() {
    arg values, name;

    return dict_contains(values, name) ? values[name] : 0;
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
        throw(~refused, strfmt("%s is one of %s's own variables; choose another name.", name, definer));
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
                .send(strfmt("%s.%s, line %s: %s", object, name, i, lines[i].trim().clip(200)), 'code);
                if (++found >= 100)
                    return found;
            }
        }
    }
    return found;
};

private method .whose() {
    arg name, deed;
    var who;

    // The player, or for an admin the one named.
    who = name ? .player_named(name) : .player();
    if (who != .player()) {
        if (!$sys.trusts(.player()))
            throw(~perm, "Only admins can do that.");
        $sys.log_power(.player(), deed + " " + who.name());
    }
    return who;
};

protected method .do_timers() {
    arg text;
    var timers, id, timer, arg_list;

    if (text && (.candidates(text) && !$sys.find_player(text) || text[1] in "#$"))
        timers = map timer in ($sys.timers_on(.resolve_own(text))) to (timer['id]);
    else
        timers = $sys.timer_ids_of(.whose(text, "listed the timers of"));
    for id in (timers) {
        refresh();
        timer = $sys.find_timer(id);
        if (timer) {
            arg_list = strsed("^.(.*).$", toliteral(timer['args]), "%1").clip(60);
            .send(strfmt("Timer %s: %s.%s(%s) in %s%s", id, timer['object], timer['method], arg_list,
                $duration.describe(timer['remaining]),
                timer['period] ? ", then every " + $duration.describe(timer['period]) : ""));
        }
    }
    if (!timers)
        .send("There are no timers.");
};

protected method .do_tasks() {
    arg name;
    var tasks, task;

    tasks = $sys.tasks_of(.whose(name, "listed the tasks of"));
    for task in (tasks) {
        refresh();
        .send(strfmt("Task %s: %s in ", task[1], task[2])
            + (task[4] == '_eval ? "a typed line" : strfmt("%s.%s()", task[3], task[4])));
    }
    if (!tasks)
        .send("There are no waiting tasks.");
};

protected method .do_kill() {
    arg timer, id;
    var me, ids, task;

    me = .player();
    if (timer)
        return .kill_timers(id);
    ids = map task in ($sys.tasks_of(me)) to (task[1]);
    if (id != "all") {
        if (!(toint(id) in ids) && !$sys.trusts(me))
            throw(~refused, "You have no task " + id + ". For a timer, type \"@kill timer " + id + "\".");
        if (!(toint(id) in ids))
            $sys.log_power(me, "ended task " + id);
        ids = [toint(id)];
    }
    ids = filter task in (ids) where ((| $sys.end_task(task) |));
    .send(listlen(ids) == 1 ? "Ended 1 task." : "Ended " + listlen(ids) + " tasks.");
};

private method .kill_timers() {
    arg id;
    var ids, timer;

    if (id == "all") {
        ids = $sys.timer_ids_of(.player());
    } else {
        timer = $sys.find_timer(toint(id)) || throw(~refused, "There is no timer " + id + ".");
        .require_own(timer['object]);
        ids = [timer['id]];
    }
    for id in (ids) {
        refresh();
        $sys.stop_timer(id);
    }
    .send(listlen(ids) == 1 ? "Ended 1 timer." : "Ended " + listlen(ids) + " timers.");
};

protected method .do_quota() {
    arg text;
    var words;

    words = explode(text);
    if (listlen(words) < 2 && !(text in ["on", "off"]))
        return .show_quota(.whose(text, "looked at the quota of"));
    if (!$sys.trusts(.player()))
        throw(~perm, "Only admins can do that.");
    if (listlen(words) == 3)
        .change_quota(@words);
    else if (listlen(words) == 1)
        $quotas.set_enabled(text == "on");
    else
        throw(~refused, "Usage: @quota NAME|default KIND AMOUNT|unlimited|default");
    $sys.log_power(.player(), "set the quota: " + text);
    .send(listlen(words) == 1 ? "Quotas are " + lowercase(text) + "." : "Quota set.");
};

private method .show_quota() {
    arg who;
    var usage, kind, most;

    usage = $quotas.usage(who);
    .send("Quota of " + who.name() + ($quotas.is_enabled() ? "" : " (quotas are off)"), 'title);
    for kind in (['objects, 'bytes, 'tasks, 'timers, 'output]) {
        most = $quotas.limit(who, kind);
        .send(strfmt("%s: %s%s%s", kind, usage[kind], most < 0 ? ", no limit" : " of " + most,
            kind == 'output && most >= 0 ? " characters a minute" : ""));
    }
    most = $quotas.limit(who, 'slice);
    .send("slice: " + (most < 0 ? "the server's limit" : tostr(most) + " seconds without a pause"));
};

private method .change_quota() {
    arg name, kind, amount;

    kind = (| tosym(lowercase(kind)) |);
    if (!(kind in $quotas.kinds()) || kind == 'accounts && name != "default")
        throw(~refused, "The kinds are " + join($quotas.kinds(), ", ") + "; the last is a default only.");
    if (amount == "unlimited")
        amount = -1;
    else if (amount == "default" && name != "default")
        amount = 'default;
    else if (kind == 'slice && tofloat(amount) >= 0.05)
        amount = tofloat(amount);
    else if (kind != 'slice && match_regexp("^[0-9]+$", amount) && strlen(amount) < 16)
        amount = toint(amount);
    else
        throw(~refused, "An amount is a number, \"unlimited\" or \"default\".");
    if (name == "default")
        $quotas.set_default(kind, amount);
    else
        $quotas.set_limit(.player_named(name), kind, amount);
};
