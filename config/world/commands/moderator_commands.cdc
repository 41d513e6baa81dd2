// Keeping order. Each use is logged, with who did it and to whom.

new object $moderator_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only admins can do that.";
var $commands table = #[ \
    ["@wall", ['do_wall, "^(.+)$", "@wall TEXT", "Tell everyone."]], \
    ["@ban", ['do_ban, "^([^ ]*) *(.*)$", "@ban [NAME [TERM] [REASON]]", \
        "Shut a player or an address out. A term is such as \"for 3 days\", and an address may \
hold a *. On its own, it lists the bans."]], \
    ["@unban", ['do_unban, "^([^ ]+)$", "@unban NAME", "End a ban."]], \
    ["@mute", ['do_mute, "^([^ ]*) *(.*)$", "@mute [NAME [TERM] [REASON]]", \
        "Silence a player and their code. On its own, it lists those muted."]], \
    ["@unmute", ['do_unmute, "^([^ ]+)$", "@unmute NAME", "Let them speak again."]], \
    ["@chown", ['do_chown, "^(.*[^ ]) +([^ ]+)$", "@chown THING to NAME", \
        "Give a thing or room a new owner."]], \
    ["@remove", ['do_remove, "^([^ ]+)$", "@remove NAME", \
        "Remove a player for good. What they made becomes yours."]], \
    ["@shutdown", ['do_shutdown, "^(.+)$", "@shutdown now|TERM|cancel [WHY]", \
        "Stop the server, with notice. A term is such as \"in 5 minutes\"."]]];

// The task that counts down to a shutdown. It is no timer, since it must end with the server.
var $moderator_commands countdown = 0;

protected method .do_wall() {
    arg text;

    $sys.log_power(.player(), "announced to everyone: " + text);
    $sys.announce(.player().name() + " announces: " + text);
};

private method .target_named() {
    arg name;

    return match_regexp("^[0-9a-f*]*[.:][0-9a-f.:*]*$", name) ? name : .player_named(name);
};

private method .name_of() {
    arg target;

    return type(target) == 'string ? target : target.name();
};

private method .impose() {
    arg kind, target, text;
    var seconds, reason, done, terms;

    if ($sys.trusts(target))
        throw(~refused, "Take their admin's role away first.");
    [seconds, reason] = $duration.parse(text);
    $sanctions.impose(kind, target, seconds, reason);
    [done, terms] = [kind == 'ban ? "banned" : "muted", $sanctions.terms(kind, target)];
    $sys.log_power(.player(), done + " " + .name_of(target) + terms);
    .send(.name_of(target) + " is " + done + terms);
    return done + terms;
};

private method .list_sanctions() {
    arg kind;
    var target;

    for target in ($sanctions.targets(kind))
        .send(.name_of(target) + $sanctions.terms(kind, target));
    if (!$sanctions.targets(kind))
        .send(kind == 'ban ? "Nobody is banned." : "Nobody is muted.");
};

protected method .do_ban() {
    arg name, text;
    var target, terms, session;

    if (!name)
        return .list_sanctions('ban);
    target = .target_named(name);
    terms = .impose('ban, target, text);
    if (type(target) != 'string)
        return $sys.disconnect_player(target, "You are " + terms);
    for session in ($session.children()) {
        refresh();
        if (valid(session) && session.player() && !$sys.trusts(session.player())
            && match_pattern(target, session.address()) != 0)
            session.close("Your address is " + terms);
    }
};

protected method .do_unban() {
    arg name;

    $sanctions.lift('ban, .target_named(name));
    $sys.log_power(.player(), "lifted the ban on " + .name_of(.target_named(name)));
    .send(.name_of(.target_named(name)) + " is no longer banned.");
};

protected method .do_mute() {
    arg name, text;
    var who;

    if (!name)
        return .list_sanctions('mute);
    who = .player_named(name);
    who.tell("You are " + .impose('mute, who, text), 'notice);
};

protected method .do_unmute() {
    arg name;
    var who;

    who = .player_named(name);
    $sanctions.lift('mute, who);
    $sys.log_power(.player(), "unmuted " + who.name());
    who.tell("You can speak again.", 'notice);
    .send(who.name() + " is no longer muted.");
};

protected method .do_chown() {
    arg text, name;
    var object, who, old_owner;

    object = .resolve(strsed(" +to$", text, ""), 'exactly);
    who = .player_named(name);
    if (!$thing.has_instance(object) && !$room.has_instance(object)
        || object in [$lodge, $openable, $container, $door, $character])
        throw(~refused, .label(object) + " cannot change hands.");
    old_owner = .owner_of(object);
    $rights.change_owner(object, who);
    $sys.log_power(.player(),
        strfmt("gave %s from %s to %s", .label(object), old_owner, who.name()));
    .send(.label(object) + " now belongs to " + who.name() + ".");
};

protected method .do_remove() {
    arg name;
    var who;

    who = .player_named(name);
    if ($sys.trusts(who))
        throw(~refused, "Take their admin's role away first.");
    .send("This cannot be undone. To remove " + who.name() + ", type the name again.");
    .ask('confirm_removal, who);
};

protected method .confirm_removal() {
    arg line, who;
    var name;

    if (!valid(who) || line.trim() != who.name() || !$sys.trusts(.player()) || $sys.trusts(who))
        return .send("Nobody was removed.");
    name = who.name();
    $sys.log_power(.player(), "removed the player " + name);
    $sys.remove_player(who, .player());
    .send("Removed " + name + ".");
};

protected method .do_shutdown() {
    arg text;
    var seconds, why;

    [seconds, why] = $duration.parse(text);
    if (!seconds && !match_regexp("^(now( |$)|cancel$)", text))
        throw(~refused, "Usage: " + $moderator_commands.table()["@shutdown"][3]);
    $sys.log_power(.player(), "ordered a shutdown: " + text);
    $moderator_commands.plan_shutdown(text == "cancel" ? -1 : seconds,
        seconds ? why : strsed("^now *", text, ""));
};

private method .plan_shutdown() {
    arg seconds, why;

    // A countdown goes on only while it is the latest.
    countdown = seconds >= 0 && .count_down(seconds, why ? " (" + why + ")" : "");
    if (seconds < 0)
        $sys.announce("The shutdown is called off.");
};

private method .count_down(): forked {
    arg seconds, why;
    var next;

    pause();
    while (countdown == task_id()) {
        $sys.announce("The server will shut down in " + $duration.describe(seconds) + why + ".");
        if (!seconds)
            return $sys.stop_server();
        next = seconds > 600 ? 300 : seconds > 90 ? 60 : 0;
        sleep(seconds - next);
        seconds = next;
        if (!seconds && countdown == task_id())
            return $sys.stop_server();
    }
};
