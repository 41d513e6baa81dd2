// Whatever lies in a room, is carried, or is inside another thing.

new object $thing: $entity;

var $root owner = $sys;
var $thing location = 0;

// Why this cannot be taken, or 0 if it can.
var $thing fixed = 0;

public method .location(): nooverride {
    return location;
};

public method ._set_location(): nooverride {
    arg place;

    (> $sys.require_trust(caller()) <);
    location = place;
};

public method .room() {
    // The room that this is in, even if it is carried there; or 0.
    return $moves.room_of(this());
};

public method .move_to(): nooverride {
    arg place;

    // Code may move its own things, what its things and rooms hold, and what it has been offered.
    if (!$dealings.yields(this(), caller()))
        (> .require_control(caller()) <);
    if (!$room.has_instance(place) && !$player.has_instance(place) && !$thing.has_instance(place))
        throw(~type, "Things go in rooms, to players and into other things.");
    if (place == location)
        return;
    if ($player.has_instance(place))
        (> $dealings.require(place, caller()) <);
    else if (!$room.has_instance(place))
        (> place.require_control(caller()) <);
    if ($door.has_instance(this()) && .sides())
        throw(~refused, .name().the().capitalize() + " hangs in an exit.");
    (> $moves.shift(this(), place) <);
};

public method .fixed(): nooverride {
    return fixed;
};

public method .set_fixed(): nooverride {
    arg reason;

    (> .require_control(caller()) <);
    (> (fixed = reason ? tostr(reason).clip(1000) : 0) <);
};
