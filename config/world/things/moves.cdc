// All that moves, moves here, so that each thing and player is always in exactly one place.

new object $moves: $root;

var $root owner = $sys;

// [mover, old place, new place] while the places' lists may disagree with the mover's location.
var $moves underway = 0;

public method .shift() {
    arg mover, place;

    // A thing's place may be 0, for nowhere. This runs no hook and tells nobody.
    (> $sys.require_trust(caller()) <);
    .settle();
    if (place == mover.location())
        return;
    if ($thing.has_instance(place))
        (> .require_outside(place, mover) <);
    underway = [mover, mover.location(), place];
    catch any {
        if (!$player.has_instance(mover) && place)
            (> place.add_content(mover) <);
        else if (place && mover.sessions())
            (> place.add_occupant(mover, 0) <);
        (> mover._set_location(place) <);
    } with {
        .settle();
        rethrow(error());
    }
    .settle();
};

public method .settle() {
    var mover, places, place;

    // A task that runs out of time ends at any call, so whoever comes next finishes its move.
    if (!underway)
        return;
    [mover, @places] = underway;
    for place in (places) {
        if (valid(place) && (!valid(mover) || mover.location() != place)) {
            if (mover in place.contents())
                place.del_content(mover);
            else if ($room.has_instance(place))
                place.del_occupant(mover, 0);
        }
    }
    underway = 0;
};

private method .require_outside() {
    arg place, thing;
    var depth;

    while ($thing.has_instance(place)) {
        if (place == thing)
            throw(~refused, "Nothing fits inside itself.");
        if (++depth > 20)
            throw(~refused, "Things nest at most 20 deep.");
        place = place.location();
    }
};

public method .room_of() {
    arg object;
    var depth;

    while (($thing.has_instance(object) || $player.has_instance(object)) && depth++ < 100)
        object = object.location();
    return $room.has_instance(object) ? object : 0;
};

public method .bring() {
    arg player, room, sessions;
    var old;

    // Moves a player, shows the room to the sessions, and only then lets objects react.
    (> $sys.require_trust(caller()) <);
    old = player.location();
    (> .shift(player, room) <);
    if (!player.sessions())
        return;
    if (old != room) {
        old._mention(player.name() + " leaves.", player);
        room._mention(player.name() + " arrives.", player);
    }
    .show(sessions);
    if (old != room && valid(old))
        $hooks.notify([old] + old.contents(), 'on_leave, [player, room]);
    if (old != room && valid(room) && player.location() == room)
        $hooks.notify([room] + room.contents(), 'on_enter, [player, old]);
};

private method .show() {
    arg sessions;
    var session;

    for session in (sessions) {
        if (valid(session))
            session.show_arrival();
    }
};

public method .walk() {
    arg player, exit, session;
    var room, beyond, door;

    // A player goes through an exit, if the door and both rooms let them.
    (> $sys.require_trust(caller()) <);
    room = player.location();
    beyond = room.exits()[exit];
    door = (| room._doors()[exit] |) || 0;
    if (door && !door.is_open())
        throw(~refused, door.name().the().capitalize() + " is " + door.state() + ".");
    $dealings.note(player, room);
    if (door) {
        $dealings.note(player, door);
        (> $hooks.ask([door], 'may_pass, [player, beyond]) <);
    }

    // Any hook may send the player elsewhere, and then the way is not taken.
    if (player.location() == room)
        (> $hooks.ask(.guards(room, 'may_leave), 'may_leave, [player, exit]) <);
    if (player.location() == room && valid(beyond))
        (> $hooks.ask(.guards(beyond, 'may_enter), 'may_enter, [player, room]) <);
    if (player.location() != room)
        return;
    if (!valid(beyond))
        throw(~refused, "You cannot go that way.");
    .bring(player, beyond, [session]);
    $hooks.notify([door], 'on_pass, [player, beyond]);
};

private method .guards() {
    arg room, hook;
    var object;

    // What a stranger has left in a room has no say in who comes and goes.
    return filter object in ($hooks.having([room] + room.contents(), hook))
        where (object == room || room.controlled_by(object));
};
