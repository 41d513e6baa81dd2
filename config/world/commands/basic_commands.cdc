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
    var object, others;

    text = strsed("^at +", text, "");
    object = text ? .require_entity(.resolve(text)) : .player().location();
    .send(object.name(), 'title);
    .send(object.description());
    if (!$room.has_instance(object)) {
        if (object.contents())
            .send("Carrying: " + .names(object.contents()) + ".");
        return;
    }
    if (object.contents())
        .send("You see " + .names(object.contents()) + ".");
    others = setremove(object.occupants(), .player());
    if (others)
        .send(.names(others) + (listlen(others) == 1 ? " is here." : " are here."));
    if (object.exits())
        .send("Exits: " + join(dict_keys(object.exits()), ", ") + ".", 'good);
};

protected method .do_say() {
    arg text;

    .player().tell("You say, \"" + text + "\"");
    .player().location().spread_speech(.player(), text);
};

protected method .do_emote() {
    arg text;

    .player().location().announce(.player().name() + " " + text);
};

protected method .do_go() {
    arg way;
    var room;

    room = (| .player().location().exits()[way] |);
    if (!room && .player().role() != 'player && way[1] in "#$")
        room = .resolve(way);
    if (!room)
        throw(~refused, "You cannot go that way.");
    .player().move_to(room);
    .arrive();
};

protected method .arrive() {
    var room, exits, exit;

    // Clients that speak GMCP draw their maps from Room.Info.
    room = .player().location();
    exits = hash exit in (room.exits()) to ([exit[1], toint(exit[2])]);
    send_gmcp("Room.Info", #[["num", toint(room)], ["name", room.name()], ["exits", exits]]);
    .do_look("");
};

protected method .do_take() {
    arg text;
    var room, thing;

    room = .player().location();
    thing = room.find_content(text);
    if (!thing && .player().find_content(text))
        throw(~refused, "You already have that.");
    if (!thing)
        throw(~refused, "You cannot take " + .nearby(text).name() + ".");
    if (thing.fixed())
        throw(~refused, thing.fixed());
    thing.move_to(.player());
    .send("You take " + thing.name() + ".");
    room.announce(.player().name() + " takes " + thing.name() + ".", .player());
};

protected method .do_drop() {
    arg text;
    var room, thing;

    room = .player().location();
    thing = .player().find_content(text);
    if (!thing)
        throw(~refused, "You are not carrying that.");
    thing.move_to(room);
    .send("You drop " + thing.name() + ".");
    room.announce(.player().name() + " drops " + thing.name() + ".", .player());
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
