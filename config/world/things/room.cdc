// A place: the players who are in it and awake, and the ways out.

new object $room: $entity;

var $root owner = $sys;
var $room occupants = 0;

// From the name of an exit to the room that it leads to.
var $room exits = 0;

// From the name of an exit to the $door that hangs in it.
var $room doors = 0;

public method .occupants(): nooverride {
    return occupants || [];
};

public method .add_occupant(): nooverride {
    arg player, news;

    (> $sys.require_trust(caller()) <);
    (> $check.instance(player, $player, "Only players are occupants.") <);
    (> (occupants = .occupants() + [player]) <);
    if (news)
        ._mention(news, player);
};

public method .del_occupant(): nooverride {
    arg player, news;

    (> $sys.require_trust(caller()) <);
    occupants = setremove(.occupants(), player);
    if (news)
        ._mention(news, player);
};

public method ._mention(): nooverride {
    arg news, player;

    // In a crowd, nobody notices who comes and goes.
    (> $sys.require_trust(caller()) <);
    if (listlen(.occupants()) <= 50)
        (| .announce(news, player, 'notice, player) |);
};

public method .announce(): nooverride {
    arg text, @options;
    var except, style, speaker, players, first;

    // .announce(text[, except[, style[, speaker]]]) tells everyone here but one player or a list
    // of them, and but those who ignore the speaker. Each thousand get a call, and so ticks, of
    // their own: a refresh() would let later speech overtake this.
    [except ?= 0, style ?= 0, speaker ?= 0, @options] = options;
    text = tostr(text);
    except = type(except) == 'list ? except : [except];
    players = .occupants();
    if (task_owner() && players && players != [task_owner()])
        (> $quotas.spend_output(strlen(text)) <);
    first = 1;
    while (first <= listlen(players)) {
        .tell_range(players, first, min(first + 999, listlen(players)), except,
            [text, style, speaker]);
        first += 1000;
    }
};

private method .tell_range(): nooverride {
    arg players, first, last, except, message;
    var i;

    for i in [first .. last] {
        if (!(players[i] in except))
            players[i]._deliver(@message);
    }
};

public method .spread_speech(): nooverride {
    arg speaker, text;

    (> $sys.require_trust(caller()) <);
    (> $check.instance(speaker, $entity, "A speaker is a player or a thing.") <);
    .announce(speaker.name() + " says, \"" + text + "\"", speaker, 0, speaker);
    $hooks.notify([this()] + .contents(), 'hear, [speaker, text]);
};

public method .exits(): nooverride {
    var exit;

    return hash exit in (filter exit in (exits || #[]) where (valid(exit[2]))) to (exit);
};

public method .add_exit(): nooverride {
    arg name, destination;

    if (!.controlled_by(caller()) && $rights.allows(this(), 'build, caller()))
        (> ._require_guest_exit(destination, caller()) <);
    else
        (> .require_control(caller()) <);
    if (!$room.has_instance(destination))
        throw(~refused, "An exit leads to a room.");
    (> .require_good_name(name) <);
    if (dict_contains(.exits(), name))
        throw(~refused, "There is already an exit called " + name + ".");
    if (listlen(dict_keys(.exits())) >= 500)
        throw(~refused, "A room has at most 500 exits.");
    (> (exits = dict_add(.exits(), name, destination)) <);
    ._set_door(name, 0);
};

public method ._require_guest_exit(): nooverride {
    arg destination, builder;
    var room;

    // Someone who may only build here adds a few exits, to rooms of their own.
    (> $sys.require_trust(caller()) <);
    if (!$room.has_instance(destination) || !destination.controlled_by(builder))
        throw(~perm, "Here you may only make exits to rooms of your own.");
    if (listlen(filter room in (dict_values(.exits())) where (room.owner() == builder.owner())) > 9)
        throw(~refused, "You have 10 exits here already.");
};

public method ._yields_exit(): nooverride {
    arg name, builder;

    // Whether the builder may remove the exit, or hang a door in it.
    (> $sys.require_trust(caller()) <);
    return .controlled_by(builder) || dict_contains(.exits(), name)
        && $rights.allows(this(), 'build, builder) && .exits()[name].controlled_by(builder);
};

public method .del_exit(): nooverride {
    arg name;

    if (.controlled_by(caller()) || !._yields_exit(name, caller()))
        (> .require_control(caller()) <);
    exits = (> dict_del(.exits(), name) <);
    ._set_door(name, 0);
};

public method ._doors(): nooverride {
    var entry;

    if (!doors)
        return #[];
    return hash entry in (filter entry in (doors) where (._is_hung(@entry))) to (entry);
};

private method ._is_hung(): nooverride {
    arg name, door;

    return $door.has_instance(door) && (| valid(exits[name]) |);
};

public method ._set_door(): nooverride {
    arg name, door;

    (> $sys.require_trust(caller()) <);
    if (door)
        (> (doors = dict_add(._doors(), name, door)) <);
    else if (doors && dict_contains(doors, name))
        doors = dict_del(doors, name);
};

public method .doors() {
    return ._doors();
};
