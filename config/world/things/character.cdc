// A thing that speaks, walks and carries. Players can give it things, but not pick it up.

new object $character: $thing;

var $root owner = $sys;

public method .say(): nooverride {
    arg text;

    (> .require_control(caller()) <);
    (> ._act("says, \"" + tostr(text) + "\"", 0) <);
};

public method .emote(): nooverride {
    arg text;

    (> .require_control(caller()) <);
    (> ._act(tostr(text), 0) <);
};

private method ._act(): nooverride {
    arg deed, except;
    var room;

    room = $moves.room_of(this());
    if (room)
        (> room.announce(.name().the().capitalize() + " " + deed, except) <);
};

public method .walk_to(): nooverride {
    arg room;

    // As .move_to(), but those in both rooms notice.
    (> .require_control(caller()) <);
    (> ._walk((> $check.instance(room, $room, "Characters walk to rooms.") <), "leaves.") <);
};

private method ._walk(): nooverride {
    arg room, parting;

    if (room == .location())
        return;
    (| ._act(parting, 0) |);
    (> $moves.shift(this(), room) <);
    (| ._act("arrives.", 0) |);
};

public method .open_exits(): nooverride {
    var room, exits, door;

    // The exits of its room that no closed door bars, each with the room that it leads to.
    room = .location();
    if (!$room.has_instance(room))
        return #[];
    exits = room.exits();
    for door in (room._doors()) {
        if (!door[2].is_open())
            exits = dict_del(exits, door[1]);
    }
    return exits;
};

public method .go(): nooverride {
    arg exit;

    // Gives 1, or 0 if there is no such exit or its door is closed.
    (> .require_control(caller()) <);
    if (!dict_contains(.open_exits(), exit))
        return 0;
    (> ._walk(.open_exits()[exit], "leaves " + $directions.toward(exit) + ".") <);
    return 1;
};

public method .wander(): nooverride {
    var exit, ways;

    // Goes through an open exit chosen by chance, but never out of its owner's rooms.
    (> .require_control(caller()) <);
    ways = filter exit in (.open_exits()) where (exit[2].owner() == .owner());
    return ways ? (> .go(ways[random(listlen(ways))][1]) <) : 0;
};

public method .take(): nooverride {
    arg thing;

    (> .require_control(caller()) <);
    (> ._move(thing, this(), caller()) <);
    (| ._act("takes " + thing.name() + ".", 0) |);
};

public method .drop(): nooverride {
    arg thing;

    (> .require_control(caller()) <);
    if (!(thing in .contents()) || !$moves.room_of(this()))
        throw(~refused, .name().the().capitalize() + " cannot drop that.");
    (> ._move(thing, $moves.room_of(this()), caller()) <);
    (| ._act("drops " + thing.name() + ".", 0) |);
};

public method .give(): nooverride {
    arg thing, player;

    (> .require_control(caller()) <);
    (> $check.instance(player, $player, "Characters give to players.") <);
    (> $dealings.require(player, caller()) <);
    (> ._move(thing, player, caller()) <);
    (| player.tell(.name().the().capitalize() + " gives you " + thing.name() + ".") |);
    (| ._act("gives " + thing.name() + " to " + player.name() + ".", player) |);
};

private method ._move(): nooverride {
    arg thing, place, code;

    (> $check.instance(thing, $thing, "Characters carry things.") <);
    if (!$dealings.yields(thing, code))
        (> thing.require_control(code) <);
    (> thing.move_to(place) <);
};
