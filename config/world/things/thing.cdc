// Whatever lies in a room or is carried. A thing that has a method .hear(speaker, text) is told
// what players say beside it.

new object $thing: $entity;

var $root owner = $sys;
var $thing location = 0;

// Why this cannot be taken, or 0 if it can.
var $thing fixed = 0;

public method .location(): nooverride {
    return location;
};

public method .move_to(): nooverride {
    arg place;

    (> .require_control(caller()) <);
    if (!$room.has_instance(place) && !$player.has_instance(place))
        throw(~type, "Things go in rooms and to players.");
    if (place == location)
        return;
    if ($player.has_instance(place))
        (> place.require_control(caller()) <);
    (> place.add_content(this()) <);
    if (location)
        location.del_content(this());
    location = place;
};

public method .fixed(): nooverride {
    return fixed;
};

public method .set_fixed(): nooverride {
    arg reason;

    (> .require_control(caller()) <);
    fixed = reason ? tostr(reason) : 0;
};
