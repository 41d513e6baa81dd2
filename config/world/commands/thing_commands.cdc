// Handling things. Each deed asks the objects concerned, checks that nothing has moved meanwhile,
// happens, and then tells the objects.

new object $thing_commands: $commands;

var $root owner = $sys;
var $commands table = #[ \
    ["put", ['do_put, "^(.*[^ ]) +(in|into|inside|on|onto) +(.+)$", "put THING in THING", \
        "Put something in or on a container. \"take THING from THING\" gets it out."]], \
    ["give", ['do_give, "^(.*[^ ]) +to +(.+)$", "give THING to PLAYER", \
        "Hand something over. Characters take things too."]], \
    ["offer", ['do_offer, "^(.*[^ ]) +to +(.+)$", "offer THING to THING", \
        "Let a character take it as payment."]], \
    ["open", ['do_open, "^(.+)$", "open THING", "Open a container or a door."]], \
    ["close", ['do_close, "^(.+)$", "close THING", "Close it."]], \
    ["lock", ['do_lock, "^(.+)$", "lock THING [with KEY]", \
        "Lock it. The first key that its owner uses becomes its key."]], \
    ["unlock", ['do_unlock, "^(.+)$", "unlock THING [with KEY]", "Unlock it."]], \
    ["examine", ['do_examine, "^(.+)$", "examine THING", \
        "See what you can do with something. Short form: x"]], \
    ["score", ['do_score, "^$", "score", "See your points in each game."]]];

protected method .means_all() {
    arg text;

    return match_regexp("^(all|everything)( |$)", text);
};

protected method .all() {
    arg text, things;

    // "all" or "all coins".
    text = strsed("^[a-z]+ *(of +)?", text, "");
    if (text)
        things = $names.all_matches(text, things)
            || $names.all_matches(strsed("s$", text, ""), things);
    return things || throw(~refused, "There is nothing of the kind.");
};

protected method .each_of() {
    arg things, deed, args;
    var thing;

    // One refusal does not stop the rest.
    for thing in (things) {
        catch any {
            if (valid(thing))
                .(deed)(thing, @args);
        } with {
            .report(traceback());
        }
    }
};

private method .require_in() {
    arg thing, place;

    if (!valid(thing) || thing.location() != place)
        throw(~refused, "It is no longer there.");
};

private method .require_near() {
    arg object;
    var me;

    me = .player();
    if (!valid(object) || object != me.location() && $moves.room_of(object) != me.location()
        && !(object in dict_values(me.location()._doors())))
        throw(~refused, "It is no longer within reach.");
};

protected method .require_open_container() {
    arg box;

    if (!$container.has_instance(box))
        throw(~refused, .require_present(box).name().the().capitalize() + " is not a container.");
    if (!box.is_open())
        throw(~refused, box.name().the().capitalize() + " is closed.");
};

private method .narrate() {
    arg verb, rest;
    var me;

    me = .player();
    .send("You " + verb + " " + rest + ".");
    me.location().announce(me.name() + " " + verb + "s " + rest + ".", me, 0, me);
};

protected method .take_from() {
    arg text, box;
    var things;

    .require_open_container(box);
    if (.means_all(text))
        return .each_of(.all(text, box.contents()), 'take, [box]);
    things = .among(text, box.contents());
    if (!things)
        throw(~refused, "You see no \"" + text + "\" in " + box.name().the() + ".");
    .take(.choose(text, things), box);
};

protected method .take() {
    arg thing, place;
    var me, boxes;

    me = .player();
    boxes = $room.has_instance(place) ? [] : [place];
    if (thing.fixed())
        throw(~refused, thing.fixed().clip(1000));
    if ($character.has_instance(thing))
        throw(~refused, thing.name().the().capitalize() + " would rather stay.");
    $dealings.note(me, thing);
    $hooks.ask([thing], 'may_take, [me]);
    $hooks.ask(boxes, 'may_release, [me, thing]);
    .require_in(thing, place);
    .require_near(place);
    if (boxes) {
        .require_open_container(place);
        $dealings.note(me, place);
    }
    $moves.shift(thing, me);
    .narrate("take", thing.name() + (boxes ? " from " + place.name().the() : ""));
    $hooks.notify([thing], 'on_take, [me]);
    $hooks.notify(boxes, 'on_release, [me, thing]);
};

protected method .drop() {
    arg thing;
    var me;

    me = .player();
    $hooks.ask([thing], 'may_drop, [me]);
    .require_in(thing, me);
    $moves.shift(thing, me.location());
    .narrate("drop", thing.name());
    $hooks.notify([thing], 'on_drop, [me]);
};

protected method .do_put() {
    arg text, preposition, box_text;
    var box;

    box = .nearby_keeping_it(box_text);
    .require_open_container(box);
    preposition = preposition in ["on", "onto"] ? " on " : " in ";
    if (.means_all(text))
        return .each_of(.all(text, setremove(.player().contents(), box)), 'put, [box, preposition]);
    .put(.carried(text), box, preposition);
};

protected method .put() {
    arg thing, box, preposition;
    var me;

    me = .player();
    $dealings.note(me, box);
    $hooks.ask([thing], 'may_drop, [me]);
    $hooks.ask([box], 'may_receive, [me, thing]);
    .require_in(thing, me);
    .require_near(box);
    .require_open_container(box);
    $moves.shift(thing, box);
    .narrate("put", thing.name() + preposition + box.name().the());
    $hooks.notify([thing], 'on_drop, [me]);
    $hooks.notify([box], 'on_receive, [me, thing]);
};

protected method .do_give() {
    arg text, taker_text;
    var taker;

    taker = .nearby_keeping_it(taker_text);
    if (taker == .player())
        throw(~refused, "You cannot give things to yourself.");
    if (!.takes_gifts(taker))
        throw(~refused, taker.name().the().capitalize() + " does not want that.");
    if (.means_all(text))
        return .each_of(.all(text, setremove(.player().contents(), taker)), 'give, [taker]);
    .give(.carried(text), taker);
};

private method .takes_gifts() {
    arg taker;

    if ($player.has_instance(taker))
        return !taker._ignores(.player());
    return $character.has_instance(taker) || $thing.has_instance(taker)
        && !$container.has_instance(taker) && $hooks.having([taker], 'on_receive);
};

protected method .give() {
    arg thing, taker;
    var me;

    me = .player();
    $dealings.note(me, taker);
    $hooks.ask([thing], 'may_give, [me, taker]);
    $hooks.ask([taker], 'may_receive, [me, thing]);
    .require_in(thing, me);
    .require_near(taker);
    $moves.shift(thing, taker);
    .send("You give " + thing.name() + " to " + taker.name().the() + ".");
    if ($player.has_instance(taker))
        taker.tell(me.name() + " gives you " + thing.name() + ".");
    me.location().announce(me.name() + " gives " + thing.name() + " to " + taker.name().the() + ".",
        [me, taker], 0, me);
    $hooks.notify([thing], 'on_give, [me, taker]);
    $hooks.notify([taker], 'on_receive, [me, thing]);
};

protected method .do_offer() {
    arg text, taker_text;
    var me, taker, thing;

    me = .player();
    taker = .nearby_keeping_it(taker_text);
    thing = .carried(text);
    if ($player.has_instance(taker))
        throw(~refused, "To hand it to a player, use \"give\".");
    $hooks.ask([thing], 'may_give, [me, taker]);
    .require_in(thing, me);
    .require_near(taker);
    $dealings.offer(me, thing, taker);
    .narrate("offer", thing.name() + " to " + taker.name().the());
    $hooks.notify([taker], 'on_offer, [me, thing]);
};

private method .openable() {
    arg text, verb;
    var object;

    object = .nearby(text);
    if (!$openable.has_instance(object))
        throw(~refused, "You cannot " + verb + " " + object.name().the() + ".");
    return object;
};

private method .require_state() {
    arg object, states;

    if (!(.require_present(object).state() in states))
        throw(~refused, object.name().the().capitalize() + " is " + object.state() + ".");
};

private method .work() {
    arg object, verb, states, key;
    var me, name, room;

    // Opens, closes, locks or unlocks an object that is in one of the states.
    me = .player();
    .require_state(object, states);
    $dealings.note(me, object);
    $hooks.ask([object], tosym("may_" + verb), [me]);
    .require_state(object, states);
    .require_near(object);
    if (verb in ["open", "close"])
        object.set_open(verb == "open");
    else
        object.set_locked(verb == "lock");
    name = object.name().the();
    .narrate(verb, name + (valid(key) ? " with " + key.name().the() : ""));
    for room in ($door.has_instance(object) ? setremove(object.sides(), me.location()) : [])
        room.announce("Someone " + verb + "s " + name + " from the other side.", 0, 0, me);
    $hooks.notify([object], tosym("on_" + verb), [me]);
};

protected method .do_open() {
    arg text;

    .work(.openable(text, "open"), "open", ["closed"], 0);
};

protected method .do_close() {
    arg text;

    .work(.openable(text, "close"), "close", ["open"], 0);
};

protected method .do_lock() {
    arg text;

    .turn_key(text, "lock", ["open", "closed"]);
};

protected method .do_unlock() {
    arg text;

    .turn_key(text, "unlock", ["locked"]);
};

private method .turn_key() {
    arg text, verb, states;
    var me, parts, object, key, thing, index;

    me = .player();
    parts = text.groups("^(.*[^ ]) +with +(.+)$");
    key = parts && .among(parts[3], me.contents());
    object = .openable(parts ? parts[2] : text, verb);
    if (verb == "unlock" && !object.is_locked())
        throw(~refused, object.name().the().capitalize() + " is not locked.");
    .require_state(object, states);
    if (parts && !key)
        throw(~refused, "You are not carrying that.");
    if (key && !object.key() && object.controlled_by(me) && key[1] != object)
        .require_own(object).set_key(.carried(parts[3]));
    if (!object.key())
        throw(~refused, object.name().the().capitalize() + " has no keyhole.");
    key ?= me.contents();
    index = find thing in (key) where (object.takes_key(thing));
    if (!index)
        throw(~refused, parts ? "That does not fit." : "You have no key that fits.");
    .work(object, verb, states, key[index]);
};

protected method .do_examine() {
    arg text;
    var object, verbs;

    object = .require_entity(.resolve(text));
    .look_at(object);
    if (!valid(object))
        return;
    if (object._aliases())
        .send("Also called: " + join(object._aliases(), ", ") + ".");
    if ($player.has_instance(object.owner()) && object.owner() != object)
        .send("Made by " + object.owner().name() + ".");
    verbs = union(.built_in_verbs(object), .verbs_of(object));
    if (verbs)
        .send("You could try: " + join(verbs, ", ") + ".");
};

private method .built_in_verbs() {
    arg object;
    var verbs;

    if ($player.has_instance(object))
        return ["page", "whisper", "give"];
    if ($character.has_instance(object))
        return ["give"];
    if ($room.has_instance(object))
        return [];
    verbs = object.fixed() || !object.location() ? [] : ["take", "drop"];
    if ($openable.has_instance(object))
        verbs += ["open", "close"] + (object.key() ? ["lock", "unlock"] : []);
    return $container.has_instance(object) ? verbs + ["look in", "put"] : verbs;
};

private method .verbs_of() {
    arg object;
    var verbs, command, parts;

    // The first word of each pattern. A method named secret_... keeps its word to itself.
    verbs = [];
    for command in (object._all_commands()) {
        parts = command[2].clip(100).groups("^([*]+:)?\\^?[(]?([a-z|]+)");
        if (parts && stridx(tostr(command[1]), "secret") != 1 && listlen(verbs) < 50)
            verbs += explode(parts[3], "|");
    }
    return verbs;
};

protected method .do_score() {
    var me, games, game;

    me = .player();
    games = filter game in (me._personal('scorers) || []) where (valid(game));
    for game in (games)
        .send(game.name().the().capitalize() + ": " + ((| game._scores()[me] |) || 0));
    if (!games)
        .send("You have no points yet.");
};
