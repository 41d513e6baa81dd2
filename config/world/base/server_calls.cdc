// The server's functions for timers, tasks and method history are bound to $sys. These methods
// lend them to the world's classes.

object $sys;

public method .start_timer() {
    arg object, name, args, seconds, period;
    var owner;

    (> .require_trust(caller()) <);
    owner = object.owner() || object;
    (> $quotas.require_room(owner, 'timers, timer_count(owner)) <);
    return (> set_timer(object, name, args, seconds, period, owner) <);
};

public method .stop_timer() {
    arg id;

    (> .require_trust(caller()) <);
    return (> cancel_timer(id) <);
};

public method .find_timer() {
    arg id;

    (> .require_trust(caller()) <);
    return (> timer_info(id) <);
};

public method .timers_on() {
    arg object;
    var id;

    (> .require_trust(caller()) <);
    return map id in (timers(object)) to (timer_info(id));
};

public method .timer_ids_of() {
    arg owner;

    (> .require_trust(caller()) <);
    return (> owned_timers(owner) <);
};

public method .hand_over_timers() {
    arg object;
    var id;

    (> .require_trust(caller()) <);
    for id in (timers(object))
        set_timer_owner(id, object.owner());
};

public method .tasks_of() {
    arg owner;

    // [id, state, object, method] for each of the owner's waiting tasks.
    (> .require_trust(caller()) <);
    return (> owner_tasks(owner) <);
};

public method .end_task() {
    arg id;

    (> .require_trust(caller()) <);
    (> cancel(id) <);
};

public method .usage_of() {
    arg owner;

    (> .require_trust(caller()) <);
    return dict_add((> owner_usage(owner) <), 'timers, timer_count(owner));
};

public method .enforce_quotas() {
    (> .require_trust(caller()) <);
    track_owners('owner, 'owned, 'quota, $quotas.defaults());
};

public method .await_turn() {
    arg player;

    (> .require_trust(caller()) <);
    (> take_turn(player) <);
};

public method .shorten_slice() {
    arg seconds;

    (> .require_trust(caller()) <);
    (> limit_slice(seconds) <);
};

public method .credit_change() {
    arg player, route;

    (> .require_trust(caller()) <);
    (> set_author(player, route) <);
};

public method .changes_of() {
    arg object, name;

    (> .require_trust(caller()) <);
    return (> method_history(object, name) <);
};

public method .method_before() {
    arg object, name, change;

    (> .require_trust(caller()) <);
    return (> method_revision(object, name, change['id]) <);
};

public method .problems_of() {
    arg object, name, lines;

    (> .require_trust(caller()) <);
    return (> check_method(lines, name, object) <);
};

public method .stop_server() {
    (> .require_trust(caller()) <);
    .announce("The server is shutting down. Your game is saved.");
    shutdown();
};
