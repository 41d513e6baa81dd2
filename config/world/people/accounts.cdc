// Making, finding, renaming and removing players.

object $sys;

public method .find_player() {
    arg name;
    var player;

    // Object names are the index of players: Wren is $player_wren.
    player = (| lookup(tosym("player_" + lowercase(name))) |);
    return $player.has_instance(player) ? player : 0;
};

public method .require_free_name() {
    arg name;
    var odd;

    (> $check.type(name, 'string, "A name is a string.") <);
    odd = match_regexp("[^ -~]", name, 1);
    if (odd) {
        throw(~refused, strfmt("A name cannot hold \"%s\": it is made of A to Z, digits and "
            + "underscores, so that everyone can type it.", substr(name, @odd[1])));
    }
    if (!match_regexp("^[A-Za-z][A-Za-z0-9_]*$", name, 1) || strlen(name) > 24)
        throw(~refused, "A name is a letter and up to 23 more letters, digits or underscores.");
    if (name in ["me", "here", "you", "myself", "it", "all", "everyone"]
        || (| lookup(tosym("player_" + lowercase(name))) |))
        throw(~refused, "The name " + name + " is taken.");
};

public method .register_name() {
    arg player, name;

    // From now on the player logs in by this name alone.
    (> .require_trust(caller()) <);
    if (.find_player(name) != player) {
        (> .require_free_name(name) <);
        player.set_objname(tosym("player_" + lowercase(name)));
    }
};

public method .create_player() {
    arg name, password_hash;
    var player;

    (> .require_trust(caller()) <);
    (> .require_free_name(name) <);
    if (password_hash)
        (> $check.type(password_hash, 'string, "A hash is a string.") <);
    player = $player.spawn();
    player.set_name(name);
    player.set_password_hash(password_hash);
    player._set_location($lodge);
    return player;
};

public method .set_password() {
    arg name, password;
    var player;

    // The server calls this on first start and from the console; then there is no caller.
    if (caller())
        (> .require_trust(caller()) <);
    player = .find_player(name);
    if (!player)
        throw(~refused, "There is no player of that name.");
    password = (> $check.type(password, 'string, "A password is a string.") <).trim();
    if (!password)
        throw(~refused, "A password cannot be empty.");
    if (player._personal('password_hash))
        .log_power(caller(), "set the password of " + player.name());
    player.set_password_hash((> crypt(password) <));
};

public method .boot() {
    arg name;
    var player;

    // The console calls this, with no caller.
    if (caller())
        (> .require_trust(caller()) <);
    player = .find_player(name);
    if (!player)
        throw(~refused, "There is no player of that name.");
    if (!player.sessions())
        throw(~refused, player.name() + " is not connected.");
    if (!caller())
        .log_power(0, "disconnected " + player.name());
    .disconnect_player(player, "An admin has disconnected you.");
};

public method .disconnect_player() {
    arg player, farewell;
    var session;

    (> .require_trust(caller()) <);
    for session in (player.sessions()) {
        if (valid(session))
            session.close(farewell);
    }
};

public method .remove_player() {
    arg player, heir;
    var object, task;

    // What they made goes to the heir, and stands still. What they carried falls where they were.
    (> .require_trust(caller()) <);
    player.set_password_hash(0);
    .disconnect_player(player, "Your player has been removed.");
    while (player._ownership('owned) || .tasks_of(player) || .timer_ids_of(player)) {
        for task in (.tasks_of(player))
            .end_task(task[1]);
        .stop_timers_of(player);
        object = player._ownership('owned) && player._ownership('owned)[1];
        if (valid(object) && object.owner() == player)
            $rights.change_owner(object, heir);
        else if (object)
            player._set_ownership('owned, sublist(player._ownership('owned), 2));
        refresh();
    }
    for object in (player.contents())
        (| $moves.shift(object, player.location()) |) || $moves.shift(object, 0);
    (| $sanctions.lift('ban, player) |);
    (| $sanctions.lift('mute, player) |);
    player.destroy();
};

private method .stop_timers_of() {
    arg owner;
    var id;

    for id in (owned_timers(owner))
        cancel_timer(id);
};
