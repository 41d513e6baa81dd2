// What every player can do.

new object $basic_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Type \"connect NAME PASSWORD\" or \"create NAME PASSWORD\" first.";
var $commands table = #[ \
    ["look", ['do_look, "^(.*)$", "look [THING]", "See the room, or something in it."]], \
    ["say", ['do_say, "^(.+)$", "say TEXT", "Speak to the room. Short form: \"TEXT"]], \
    ["emote", ['do_emote, "^(.+)$", "emote TEXT", "Act something out. Short form: :TEXT"]], \
    ["go", ['do_go, "^(.+)$", "go EXIT", "Leave by an exit. Its name alone works too."]], \
    ["take", ['do_take, "^(.+)$", "take THING", "Pick something up."]], \
    ["drop", ['do_drop, "^(.+)$", "drop THING", "Put something down."]], \
    ["inventory", ['do_inventory, "^$", "inventory", "See what you carry."]], \
    ["@describe", ['do_describe, "^(.+ as .+)$", "@describe me as TEXT", \
        "Choose how you look. It works on things of yours too."]], \
    ["@password", ['do_password, "^([^ ]+ +.+|)$", "@password [OLD NEW]", \
        "Change your password. On its own, it asks for them unseen."]], \
    ["@plain", ['do_plain, "^(on|off)$", "@plain on|off", \
        "Suit a screen reader. Plain mode has no colour, wrapping or drawings."]]];

protected method .do_look() {
    arg text;
    var me, parts, exit;

    me = .player();
    if (!text)
        return .look_at(me.location());
    parts = text.groups("^(in|inside|into) +(.+)$");
    if (parts)
        return .look_in(.nearby(parts[3]));
    text = strsed("^at +", text, "");
    exit = $directions.exit_named(text, me.location().exits());
    if (exit && !.candidates(text))
        return .send("That way lies " + me.location().exits()[exit].name() + ".");
    .look_at(.require_entity(.resolve(text)));
};

protected method .look_at() {
    arg object;
    var me, name, description;

    me = .player();
    $hooks.ask([object], 'may_look, [me]);
    name = .require_present(object).name();
    description = $hooks.description(object, me);
    .send(name, 'title);
    .send(description);
    if ($room.has_instance(object))
        .list_room(object);
    else if (valid(object))
        .list_held(object);
    $hooks.notify([object], 'on_look, [me]);
};

private method .list_room() {
    arg room;
    var others, doors, exit;

    if (room.contents())
        .send("You see " + .names(room.contents()) + ".");
    others = setremove(room.occupants(), .player());
    if (others)
        .send(.names(others) + (listlen(others) == 1 ? " is here." : " are here."));
    doors = room._doors();
    others = map exit in (dict_keys(room.exits()))
        to (dict_contains(doors, exit) ? .exit_with_door(exit, doors[exit]) : exit);
    if (others)
        .send("Exits: " + join(others, ", ") + ".", 'good);
};

private method .exit_with_door() {
    arg exit, door;

    return strfmt("%s (%s, %s)", exit, door.name(), door.is_open() ? "open" : "closed");
};

private method .list_held() {
    arg object;

    if ($container.has_instance(object) && object.is_open())
        .send(object.contents() ? "It holds " + .names(object.contents()) + "." : "It is empty.");
    else if ($openable.has_instance(object))
        .send("It is " + object.state() + ".");
    else if (object.contents() && ($player.has_instance(object) || $character.has_instance(object)))
        .send("Carrying: " + .names(object.contents()) + ".");
};

private method .look_in() {
    arg box;

    .require_open_container(box);
    $hooks.ask([box], 'may_look, [.player()]);
    .send(.require_present(box).name().the().capitalize()
        + (box.contents() ? " holds " + .names(box.contents()) + "." : " is empty."));
    $hooks.notify([box], 'on_look, [.player()]);
};

protected method .do_say() {
    arg text;
    var me;

    me = .player();
    $sanctions.require_voice(me);
    me._deliver("You say, \"" + text + "\"", 0, 0);
    me.location().spread_speech(me, text);
};

protected method .do_emote() {
    arg text;
    var me;

    // ":'s back" and ":, alas, leaves" follow the name without a space.
    me = .player();
    $sanctions.require_voice(me);
    text = me.name() + (text[1] in "'’," ? "" : " ") + text;
    me.location().announce(text, 0, 0, me);
};

protected method .do_go() {
    arg way;
    var me, exit;

    me = .player();
    exit = $directions.exit_named(way, me.location().exits());
    if (exit)
        return $moves.walk(me, exit, this());
    if (me.role() == 'player || !(way[1] in "#$"))
        throw(~refused, "You cannot go that way.");
    if (!$room.has_instance(.resolve(way)))
        throw(~refused, "That is not a room.");
    $moves.bring(me, .resolve(way), [this()]);
};

public method .show_arrival() {
    (> $sys.require_trust(caller()) <);
    if (.player())
        .arrive();
};

protected method .arrive() {
    var room, exits, exit;

    // Clients that speak GMCP draw their maps from Room.Info.
    room = .player().location();
    exits = hash exit in (room.exits()) to ([exit[1], toint(exit[2])]);
    send_gmcp("Room.Info", #[["num", toint(room)], ["name", room.name()], ["exits", exits]]);
    catch any
        .do_look("");
    with
        .report(traceback());
};

protected method .do_take() {
    arg text;
    var me, room, parts, things;

    // "a letter from home" may be one name.
    me = .player();
    room = me.location();
    parts = text.groups("^(.*[^ ]) +(from|out of) +(.+)$");
    if (parts && !$names.matches(text, room.contents()))
        return .take_from(parts[2], .nearby_keeping_it(parts[4]));
    if (.means_all(text))
        return .each_of(.all(text, .loose(room.contents())), 'take, [room]);
    things = .among(text, room.contents());
    if (!things && .among(text, me.contents()))
        throw(~refused, "You already have that.");
    things ?= .among(text, me._in_containers());
    if (!things)
        throw(~refused, "You cannot take " + .nearby(text).name() + ".");
    things = .choose(text, things);
    .take(things, things.location());
};

private method .loose() {
    arg things;
    var thing;

    return filter thing in (things) where (!thing.fixed() && !$character.has_instance(thing));
};

protected method .do_drop() {
    arg text;

    if (.means_all(text))
        return .each_of(.all(text, .player().contents()), 'drop, []);
    .drop(.carried(text));
};

protected method .do_inventory() {
    .send("You are carrying " + (.names(.player().contents()) || "nothing") + ".");
};

protected method .do_describe() {
    arg text;
    var cut;

    // The first "as" ends the name; the description may hold more of them.
    cut = stridx(text, " as ");
    .require_entity(.resolve_own(substr(text, 1, cut - 1).trim()))
        .set_description(substr(text, cut + 4).trim());
    .send("Description set.");
};

protected method .do_password() {
    arg both;
    var words;

    if (!both)
        return .ask_unseen("Old password: ", 'read_old_password);
    words = both.groups("^([^ ]+) +(.+)$");
    .require_password(words[2]);
    .finish_password(crypt(words[3]));
};

protected method .read_old_password() {
    arg password;

    .require_password(password);
    .ask_new_password('finish_password);
};

private method .require_password() {
    arg password;

    if (!.player().has_password(password)) {
        login_failed();
        throw(~refused, "That is not your old password.");
    }
};

protected method .finish_password() {
    arg password_hash;

    .player().set_password_hash(password_hash);
    .send("Password changed.");
};

protected method .do_plain() {
    arg setting;

    .player().set_plain(setting == "on");
    .send("Plain mode is " + lowercase(setting) + ".");
};
