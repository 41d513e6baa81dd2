// What a programmer has running, and how much they may.

new object $usage_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@timers", ['do_timers, "^(.*)$", "@timers [THING]", "List your timers, or an object's."]], \
    ["@tasks", ['do_tasks, "^([^ ]*)$", "@tasks", \
        "List your waiting tasks. An admin can add a player's name."]], \
    ["@kill", ['do_kill, "^(timer +|)#?([0-9]+|all)$", "@kill [timer] ID|all", \
        "End a task or a timer of yours."]], \
    ["@quota", ['do_quota, "^(.*)$", "@quota", \
        "See what you use, and may. For admins: @quota on|off, @quota NAME, and @quota \
NAME|default KIND AMOUNT|unlimited|default."]]];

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
            .send(strfmt("Timer %s: %s.%s(%s) in %s%s", id, timer['object], timer['method],
                arg_list, $duration.describe(timer['remaining]),
                timer['period] ? ", then " + .period_of(timer) : ""));
        }
    }
    if (!timers)
        .send("There are no timers.");
};

private method .period_of() {
    arg timer;

    if (timer['period] < 2 && timer['period] != 1)
        return "every " + timer['period] + " seconds";
    return "every " + strsed("^1 ", $duration.describe(timer['period]), "");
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
            throw(~refused, "You have no such task. For a timer, type \"@kill timer " + id + "\".");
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
        throw(~refused, "The kinds are " + join($quotas.kinds(), ", ") + " (a default only).");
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
