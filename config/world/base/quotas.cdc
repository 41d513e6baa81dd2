// How much each owner may have. The server counts bytes, waiting tasks and the time in a slice;
// the rest is counted here. A limit of -1 is none.

new object $quotas: $root;

var $root owner = $sys;

// A new world turns this on. One that was upgraded waits for an admin's "@quota on".
var $quotas enabled = 0;

// 'output is characters a minute told to others, and 'slice is seconds without a pause.
// 'accounts is how many one address may make in an hour.
var $quotas defaults = #[ \
    ['objects, 2000], ['bytes, 8000000], ['tasks, 100], ['timers, 500], ['output, 500000], \
    ['slice, 0.4], ['accounts, 20]];

// From 'output, 'reports or 'accounts to [when its period began, who has used how much since].
var $quotas periods = #[];

public method .is_enabled() {
    return enabled;
};

public method .set_enabled() {
    arg wanted;

    (> $sys.require_trust(caller()) <);
    enabled = wanted ? 1 : 0;
    $sys.enforce_quotas();
};

public method .kinds() {
    return dict_keys(defaults);
};

public method .defaults() {
    return enabled ? defaults : #[];
};

public method .set_default() {
    arg kind, amount;

    (> $sys.require_trust(caller()) <);
    defaults = dict_add(defaults, kind, amount);
    $sys.enforce_quotas();
};

public method .limit() {
    arg owner, kind;
    var own;

    (> $sys.require_trust(caller()) <);
    if (!valid(owner) || owner == $sys)
        return -1;
    own = owner._ownership('quota);
    if (own && dict_contains(own, kind))
        return own[kind];
    return enabled ? defaults[kind] : -1;
};

public method .set_limit() {
    arg owner, kind, amount;
    var own;

    // With 'default for the amount, the owner goes back to the default.
    (> $sys.require_trust(caller()) <);
    own = dict_add(owner._ownership('quota) || #[], kind, amount);
    owner._set_ownership('quota, amount == 'default ? dict_del(own, kind) : own);
};

public method .set_exempt() {
    arg owner, wanted;
    var kind;

    (> $sys.require_trust(caller()) <);
    owner._set_ownership('quota, wanted && (hash kind in (.kinds()) to ([kind, -1])));
};

public method .usage() {
    arg owner;

    (> $sys.require_trust(caller()) <);
    return dict_union($sys.usage_of(owner), #[
        ['objects, listlen(owner._ownership('owned) || [])], ['output, .used('output, 60, owner)]]);
};

public method .require_room() {
    arg owner, kind, used;
    var most;

    (> $sys.require_trust(caller()) <);
    most = .limit(owner, kind);
    if (most >= 0 && used >= most)
        throw(~quota, strfmt("%s has reached the quota of %s %s.", owner, most, kind));
};

public method .add_owned() {
    arg object;
    var owner;

    (> $sys.require_trust(caller()) <);
    owner = object.owner();
    if (valid(owner) && owner != $sys && owner != object)
        (> owner._set_ownership('owned, (owner._ownership('owned) || []) + [object]) <);
};

public method .del_owned() {
    arg object;
    var owner;

    (> $sys.require_trust(caller()) <);
    owner = object.owner();
    if (valid(owner) && owner._ownership('owned))
        owner._set_ownership('owned, setremove(owner._ownership('owned), object));
};

public method .spend_output() {
    arg characters;
    var owner, most;

    // Charges the owner of the running task for a line to others. Short lines cost too.
    (> $sys.require_trust(caller()) <);
    owner = task_owner();
    if (!owner)
        return;
    (> $sanctions.require_voice(owner) <);
    most = .limit(owner, 'output);
    characters += 50;
    if (most >= 0 && .used('output, 60, owner) + characters > most)
        throw(~quota, strfmt("%s may tell others %s characters a minute.", owner, most));
    if (most >= 0)
        .use('output, 60, owner, characters);
};

public method .admits_report() {
    arg author;

    // Failing tasks can come by the thousand. Thirty reports a minute say all that there is.
    (> $sys.require_trust(caller()) <);
    if (.used('reports, 60, author) >= 30)
        return 0;
    .use('reports, 60, author, 1);
    return 1;
};

public method .require_signup() {
    arg address;
    var most;

    // Many people may stand behind this machine's own address: those of a proxy, or of a test.
    (> $sys.require_trust(caller()) <);
    most = defaults['accounts] * (match_regexp("^(127[.]|[0:]*:1$)", address) ? 10 : 1);
    if (enabled && most >= 0 && .used('accounts, 3600, .network_of(address)) >= most)
        throw(~refused, "Too many players have been made from your address. Try again later.");
};

public method .count_signup() {
    arg address;

    (> $sys.require_trust(caller()) <);
    if (enabled)
        .use('accounts, 3600, .network_of(address), 1);
};

private method .network_of() {
    arg address;

    // Whoever has one IPv6 address has all that share its first half.
    return strsed("^([^:]*:[^:]*:[^:]*:[^:]*):.*$", address, "%1");
};

private method .period() {
    arg kind, seconds;

    if (dict_contains(periods, kind) && steady_time() - periods[kind][1] < seconds)
        return periods[kind];
    return [steady_time(), #[]];
};

private method .used() {
    arg kind, seconds, who;

    return (| .period(kind, seconds)[2][who] |) || 0;
};

private method .use() {
    arg kind, seconds, who, amount;
    var began, used;

    [began, used] = .period(kind, seconds);
    used = dict_add(used, who, .used(kind, seconds, who) + amount);
    periods = dict_add(periods, kind, [began, used]);
};
