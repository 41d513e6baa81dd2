// How the world consults programmers' objects. Before a deed it asks may_take() and the like,
// which can refuse. After the deed it tells on_take(). No hook runs in the middle of one, so a hook
// that fails, sleeps or runs long cannot leave it half done.

new object $hooks: $root;

var $root owner = $sys;

var $hooks names = [ \
    'may_look, 'on_look, 'may_take, 'on_take, 'may_drop, 'on_drop, 'may_give, 'on_give, \
    'may_receive, 'on_receive, 'may_release, 'on_release, 'on_offer, 'may_open, 'on_open, \
    'may_close, 'on_close, 'may_lock, 'on_lock, 'may_unlock, 'on_unlock, 'may_pass, 'on_pass, \
    'may_enter, 'on_enter, 'may_leave, 'on_leave];

// [object, name] for each method that was written before its name meant a hook.
var $hooks dormant = [];

public method .names() {
    return names;
};

public method .set_dormant() {
    arg object, name, wanted;

    (> $sys.require_trust(caller()) <);
    dormant = wanted ? setadd(dormant, [object, name]) : setremove(dormant, [object, name]);
};

public method .having() {
    arg objects, name;
    var object;

    // Those of the objects that have the hook.
    (> $sys.require_trust(caller()) <);
    objects = filter object in (objects) where (valid(object) && object.has_method(name));
    return dormant ? .awake(objects, name) : objects;
};

private method .awake() {
    arg objects, name;
    var object;

    return filter object in (objects) where (!([object.find_method(name), name] in dormant));
};

public method .ask() {
    arg objects, name, args;
    var object, refusal;

    // Throws ~refused if the hook of any of the objects says no. The first argument is the player.
    (> $sys.require_trust(caller()) <);
    for object in (.having(objects, name)) {
        refusal = valid(object) && .refusal(object, name, args);
        if (refusal)
            throw(~refused, refusal.clip(1000));
    }
};

private method .refusal() {
    arg object, name, args;
    var outcome, answer;

    [outcome, answer] = .run(object, name, .fit(object, name, args), args[1], 0);
    if (outcome == 'returned)
        return type(answer) == 'string && answer || !answer && "You cannot do that.";
    if (outcome == 'failed && $proxy.cause(answer) == ~refused)
        return answer[1][2] || "You cannot do that.";

    // A broken guard keeps people out, but it neither keeps them in nor sticks to their hands.
    return !(name in ['may_leave, 'may_drop, 'may_look]) && "That does not work just now.";
};

public method .notify() {
    arg objects, name, args;
    var object;

    (> $sys.require_trust(caller()) <);
    for object in (.having(objects, name)) {
        if (valid(object))
            .react(object, name, args);
    }
};

private method .react() {
    arg object, name, args;
    var outcome, trace;

    // A hook may leave out the arguments that it has no use for, but .hear() takes both.
    if (!object.has_method(name))
        return;
    [outcome, trace] = .run(object, name, name == 'hear ? args : .fit(object, name, args), args[1], 0);
    if (outcome == 'failed && $proxy.cause(trace) == ~refused && name != 'hear && valid(object)) {
        $errors.report(.authors(object, name), trace,
            strfmt("%s.%s() comes too late to refuse; use a may_ hook, or tell()", object, name));
    }
};

public method .description() {
    arg object, viewer;
    var outcome, text;

    (> $sys.require_trust(caller()) <);
    if (object.find_method('description) == $entity)
        return object._description().clip(70000);
    [outcome, text] = .run(object, 'description, .fit(object, 'description, [viewer]), viewer, 0);
    if (outcome == 'returned && type(text) == 'string)
        return text.clip(70000);
    return valid(object) ? object._description().clip(70000) : "It is gone.";
};

public method .fit() {
    arg object, name, args;
    var parameters, count;

    // The arguments, cut or filled up with "" to the number that the method takes.
    (> $sys.require_trust(caller()) <);
    [parameters, count] = (| sublist(object.find_method(name)._method_info(name), 1, 2) |)
        || ["@any", 0];
    while (listlen(args) < count)
        args += [""];
    return "@" in parameters ? args : sublist(args, 1, count);
};

public method .seconds_for() {
    arg object;
    var seconds;

    // With no quota, a hook must still end before the server's limit ends its caller.
    (> $sys.require_trust(caller()) <);
    seconds = $quotas.limit(object.owner(), 'slice);
    return seconds > 0 ? seconds : 4;
};

private method .authors() {
    arg object, name;
    var authors, author;

    authors = setadd($rights.editors(object), (| object.find_method(name).owner() |));
    return filter author in (authors)
        where ($player.has_instance(author) && !author._ignores(object.owner()));
};

public method .run() {
    arg object, name, args, player, tells_player;
    var authors, result;

    // Calls a programmer's method for a player, and gives what $proxy.attempt() does. A fault goes
    // to its authors, but not to the player if the caller is going to tell them.
    (> $sys.require_trust(caller()) <);
    authors = .authors(object, name);
    result = $proxy.attempt(object, name, args, .seconds_for(object));
    $moves.settle();
    if (result[1] == 'failed && $errors.is_fault(result[2]) && valid(player)) {
        $errors.report(tells_player ? setremove(authors, player) : authors, result[2],
            strfmt("%s.%s(), set off by %s", object, name, player.name()));
    }
    return result;
};
