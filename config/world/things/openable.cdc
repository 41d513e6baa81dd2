// What containers and doors share: they open and close, and with a key they lock.

new object $openable: $thing;

var $root owner = $sys;
var $openable closed = 0;
var $openable locked = 0;
var $openable key = 0;

public method .is_open(): nooverride {
    return !closed && !locked;
};

public method .is_locked(): nooverride {
    return locked;
};

public method .state(): nooverride {
    return locked ? "locked" : closed ? "closed" : "open";
};

public method .set_open(): nooverride {
    arg wanted;

    (> .require_control(caller()) <);
    closed = !wanted;
    locked = closed && locked;
};

public method .set_locked(): nooverride {
    arg wanted;

    // Locking closes it as well, and unlocking leaves it closed.
    (> .require_control(caller()) <);
    closed = wanted || !.is_open() ? 1 : 0;
    locked = wanted ? 1 : 0;
};

public method .key(): nooverride {
    return valid(key) ? key : 0;
};

public method .set_key(): nooverride {
    arg thing;

    (> .require_control(caller()) <);
    key = thing ? (> $check.instance(thing, $thing, "A key is a thing.") <) : 0;
};

public method .takes_key(): nooverride {
    arg thing;

    // A key's children fit too, so that each player can have one.
    return .key() && $thing.has_instance(thing) && thing.has_ancestor(key);
};

// Holds what players put in it.
new object $container: $openable;

var $root owner = $sys;

// One door hangs in both of the exits between two rooms, and lies in neither room.
new object $door: $openable;

var $root owner = $sys;
var $door sides = 0;

public method .sides(): nooverride {
    var room;

    // The rooms from which it is seen.
    return filter room in (sides || []) where (valid(room) && this() in dict_values(room._doors()));
};

public method .hang(): nooverride {
    arg room, exit;

    (> .require_control(caller()) <);
    (> ._hang(room, exit, caller()) <);
};

public method ._hang(): nooverride {
    arg room, exit, builder;
    var beyond, back;

    // It hangs in the ways back too, if the builder may change those.
    (> $sys.require_trust(caller()) <);
    (> $check.instance(room, $room, "A door hangs in an exit of a room.") <);
    if (!dict_contains(room.exits(), exit))
        throw(~refused, "There is no exit called " + tostr(exit) + ".");
    if (!room._yields_exit(exit, builder))
        throw(~perm, "That exit is not yours to change.");
    if (.sides())
        throw(~refused, .name().the().capitalize() + " hangs in an exit already.");
    if (dict_contains(room._doors(), exit))
        throw(~refused, "That exit has a door already.");
    beyond = room.exits()[exit];
    (> $moves.shift(this(), 0) <);
    (> (sides = setadd([room], beyond)) <);
    (> room._set_door(exit, this()) <);
    for back in (beyond.exits()) {
        if (back[2] == room && beyond != room && !dict_contains(beyond._doors(), back[1])
            && beyond._yields_exit(back[1], builder))
            (> beyond._set_door(back[1], this()) <);
    }
};

public method .announce(): nooverride {
    arg text, @options;
    var room;

    // As a room's, on both sides.
    for room in (.sides())
        (> room.announce(text, @options) <);
};
