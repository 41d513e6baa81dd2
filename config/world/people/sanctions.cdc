// Bans and mutes. A term is a timer, so it runs on while the server is down, and setting the wall
// clock does not change it.

new object $sanctions: $root;

var $root owner = $sys;

// From ['ban or 'mute, a player or an address] to [reason, timer or 0]. An address may hold a "*".
var $sanctions entries = #[];

public method .impose() {
    arg kind, target, seconds, reason;
    var timer;

    (> $sys.require_trust(caller()) <);
    timer = seconds && (> $sys.start_timer(this(), 'lift, [kind, target], seconds, 0) <);
    (| .lift(kind, target) |);
    entries = dict_add(entries, [kind, target], [reason, timer]);
};

public method .lift() {
    arg kind, target;

    (> $sys.require_trust(caller()) <);
    if (!dict_contains(entries, [kind, target]))
        throw(~refused, kind == 'ban ? "There is no such ban." : "There is no such mute.");
    $sys.stop_timer(entries[[kind, target]][2]);
    entries = dict_del(entries, [kind, target]);
};

public method .targets() {
    arg kind;
    var key;

    (> $sys.require_trust(caller()) <);
    return map key in (filter key in (dict_keys(entries)) where (key[1] == kind)) to (key[2]);
};

public method .terms() {
    arg kind, target;
    var reason, timer;

    // What follows "You are banned": " for 3 days: spam".
    (> $sys.require_trust(caller()) <);
    [reason, timer] = entries[[kind, target]];
    timer = $sys.find_timer(timer);
    return (timer ? " for " + $duration.describe(timer['remaining]) : "")
        + (reason ? ": " + reason : ".");
};

public method .require_voice() {
    arg player;
    var kind;

    // This silences their code as well.
    (> $sys.require_trust(caller()) <);
    for kind in (entries ? ['mute, 'ban] : []) {
        if (dict_contains(entries, [kind, player]))
            throw(~perm, "You are muted" + .terms(kind, player));
    }
};

public method .require_welcome() {
    arg player, address;
    var target;

    // An admin gets in from any address, so that a mistake can be undone.
    (> $sys.require_trust(caller()) <);
    if (dict_contains(entries, ['ban, player]))
        throw(~refused, "You are banned" + .terms('ban, player));
    if (!entries || $sys.trusts(player))
        return;
    for target in (.targets('ban)) {
        if (type(target) == 'string && match_pattern(target, address) != 0)
            throw(~refused, "Your address is banned" + .terms('ban, target));
    }
};
