// A player. Commands are not here but on the sessions that the player has open, so a programmer
// can give themselves any methods they like without breaking anything.

new object $player: $entity;

var $root owner = $sys;
var $player password_hash = 0;
var $player role = 0;
var $player plain = 0;
var $player sessions = 0;

// A sleeping player keeps their place, but is not among its occupants.
var $player location = 0;

// The players whom this one does not hear, and whether they have left the public channel.
var $player ignoring = 0;
var $player off_channel = 0;

// Lists of lines that wait for the next login.
var $player notes = 0;

// The objects that keep a score for this player.
var $player scorers = 0;

// See $dealings.
var $player dealings = 0;
var $player offer = 0;

public method ._personal(): nooverride {
    arg name;

    (> $sys.require_trust(caller()) <);
    return (> get_var(name) <);
};

public method ._set_personal(): nooverride {
    arg name, value;

    (> $sys.require_trust(caller()) <);
    (> set_var(name, value) <);
};

public method .role(): nooverride {
    return role || 'player;
};

public method .set_role(): nooverride {
    arg new_role;

    (> $sys.require_trust(caller()) <);
    if (!(new_role in ['player, 'programmer, 'admin]))
        throw(~refused, "A role is player, programmer or admin.");
    if (new_role == 'admin || role == 'admin)
        $quotas.set_exempt(this(), new_role == 'admin);
    role = new_role;
};

public method .set_password_hash(): nooverride {
    arg new_hash;

    (> $sys.require_trust(caller()) <);
    password_hash = new_hash && (> $check.type(new_hash, 'string, "A hash is a string.") <);
};

public method .has_password(): nooverride {
    arg password;
    var checked, right;

    // Spaces around a password do not count, but one that was stored with them still works.
    // Others play on while the hash is worked out, and the password may be changed meanwhile.
    (> $sys.require_trust(caller()) <);
    checked = password_hash;
    (> $check.type(password, 'string, "A password is a string.") <);
    right = checked && (match_crypted(checked, password.trim())
        || password != password.trim() && match_crypted(checked, password));
    return right && strcmp(checked, password_hash) == 0;
};

public method .is_plain(): nooverride {
    return plain;
};

public method .set_plain(): nooverride {
    arg wanted;

    (> .require_control(caller()) <);
    plain = wanted ? 1 : 0;
};

public method .tell(): nooverride {
    arg text, @style;

    text = tostr(text);
    if (task_owner() && task_owner() != this() && sessions)
        (> $quotas.spend_output(strlen(text)) <);
    ._deliver(text, style && style[1], 0);
};

public method ._deliver(): nooverride {
    arg text, style, speaker;
    var session;

    // Rooms call this for each occupant, so they are spared the longer check.
    if (caller() != $room && caller() != $player)
        (> $sys.require_trust(caller()) <);
    if (ignoring && (speaker in ignoring || task_owner() in ignoring))
        return;
    for session in (sessions || []) {
        if (valid(session))
            session.send(text, style);
    }
};

public method ._ignores(): nooverride {
    arg other;

    (> $sys.require_trust(caller()) <);
    return ignoring && other in ignoring;
};

public method ._leave_note(): nooverride {
    arg lines;
    var line;

    // The player is told now, or else at their next login. The latest 20 notes are kept.
    (> $sys.require_trust(caller()) <);
    if (sessions) {
        for line in (lines)
            (> .tell(line, 'error) <);
    } else if (!(lines in (notes || []))) {
        (> (notes = (listlen(notes || []) < 20 ? notes || [] : sublist(notes, 2)) + [lines]) <);
    }
};

public method ._add_scorer(): nooverride {
    arg object;
    var other;

    (> $sys.require_trust(caller()) <);
    if (object in (scorers || []))
        return;
    scorers = filter other in (scorers || []) where (valid(other));
    (> (scorers = (listlen(scorers) < 50 ? scorers : sublist(scorers, 2)) + [object]) <);
};

public method .sessions(): nooverride {
    return sessions || [];
};

public method .add_session(): nooverride {
    arg session;

    (> $sys.require_trust(caller()) <);
    (> $check.instance(session, $connection, "A session is a connection.") <);
    if (sessions) {
        .tell("You have connected from somewhere else as well.", 'notice);
    } else {
        location = .location();
        location.add_occupant(this(), .name() + " has connected.");
    }
    sessions = .sessions() + [session];
};

public method .del_session(): nooverride {
    arg session;
    var other;

    (> $sys.require_trust(caller()) <);
    sessions = filter other in (.sessions()) where (other != session && valid(other));
    if (!sessions)
        location.del_occupant(this(), .name() + " has disconnected.");
};

public method .location(): nooverride {
    return valid(location) ? location : $lodge;
};

public method ._set_location(): nooverride {
    arg room;

    (> $sys.require_trust(caller()) <);
    location = room;
};

public method .move_to(): nooverride {
    arg room;
    var unasked;

    // A player who is moved by a game is shown where they are, at the cost of its owner.
    (> $dealings.require(this(), caller()) <);
    if (!$room.has_instance(room))
        throw(~refused, "That is not a room.");
    unasked = sessions && caller() != this() && !$sys.trusts(caller());
    if (unasked && task_owner() != this())
        (> $quotas.spend_output(5000) <);
    (> $moves.bring(this(), room, unasked ? sessions : []) <);
};

public method ._in_reach(): nooverride {
    arg text;
    var room, found;

    // What the player may mean by the text: themselves, the room, or someone or something near.
    (> $check.type(text, 'string, "A name is a string.") <);
    room = .location();
    if (text in ["me", "myself", "here"])
        return [text == "here" ? room : this()];
    found = $sys.find_player(text);
    if (found && found.sessions() && found.location() == room)
        return [found];
    found = $names.matches(text, .contents() + room.contents() + ._doors_near());
    if (!found && listlen(room.occupants()) <= 200)
        found = $names.matches(text, room.occupants());
    return found || $names.matches(text, ._in_containers());
};

private method ._doors_near(): nooverride {
    return union([], dict_values(.location()._doors()));
};

public method ._in_containers(): nooverride {
    var things, thing;

    // What lies in the open containers that the player can reach.
    things = [];
    for thing in (.contents() + .location().contents()) {
        if (thing.contents() && listlen(things) < 500 && $container.has_instance(thing)
            && thing.is_open())
            things += thing.contents();
    }
    return things;
};

public method .find_nearby(): nooverride {
    arg text;
    var found;

    found = (> ._in_reach(text) <);
    return found ? found[1] : 0;
};
