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

public method .role(): nooverride {
    return role || 'player;
};

public method .set_role(): nooverride {
    arg new_role;

    (> $sys.require_trust(caller()) <);
    if (!(new_role in ['player, 'programmer, 'admin]))
        throw(~refused, "A role is player, programmer or admin.");
    role = new_role;
};

public method .set_password_hash(): nooverride {
    arg new_hash;

    (> $sys.require_trust(caller()) <);
    password_hash = new_hash;
};

public method .has_password(): nooverride {
    arg password;
    var checked;

    // Others play on while the hash is worked out, and the password may be changed meanwhile.
    (> $sys.require_trust(caller()) <);
    checked = password_hash;
    return checked && match_crypted(checked, password) && strcmp(checked, password_hash) == 0;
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
    var session;

    for session in (sessions || []) {
        if (valid(session))
            session.send(tostr(text), @style);
    }
};

public method .sessions(): nooverride {
    return sessions || [];
};

public method .add_session(): nooverride {
    arg session;

    (> $sys.require_trust(caller()) <);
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

public method .move_to(): nooverride {
    arg room;

    (> .require_control(caller()) <);
    if (!$room.has_instance(room))
        throw(~refused, "That is not a room.");
    if (sessions) {
        location.del_occupant(this(), .name() + " leaves.");
        room.add_occupant(this(), .name() + " arrives.");
    }
    location = room;
};

public method .find_nearby(): nooverride {
    arg text;
    var other;

    // What the player means by a word: themselves, the room, or someone or something in reach.
    if (text == "me")
        return this();
    if (text == "here")
        return .location();
    other = $sys.find_player(text);
    if (other && other.sessions() && other.location() == .location())
        return other;
    return .find_content(text) || .location().find_content(text);
};
