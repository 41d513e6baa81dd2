// A place: the players who are in it and awake, and the ways out.

new object $room: $entity;

var $root owner = $sys;
var $room occupants = 0;

// From the name of an exit to the room that it leads to.
var $room exits = 0;

public method .occupants(): nooverride {
    return occupants || [];
};

public method .add_occupant(): nooverride {
    arg player, news;

    (> $sys.require_trust(caller()) <);
    .mention(news);
    occupants = .occupants() + [player];
};

public method .del_occupant(): nooverride {
    arg player, news;

    (> $sys.require_trust(caller()) <);
    occupants = setremove(.occupants(), player);
    .mention(news);
};

private method .mention(): nooverride {
    arg news;

    // In a crowd, nobody notices who comes and goes.
    if (listlen(.occupants()) <= 50)
        .announce(news, 0, 'notice);
};

public method .announce(): nooverride {
    arg text, @options;
    var except, style, players, first;

    // .announce(text[, except[, style]]) tells everyone here. Each thousand get a call, and so
    // ticks, of their own: a refresh() would let later speech overtake this.
    except = options && options[1];
    style = listlen(options) > 1 && options[2];
    players = .occupants();
    first = 1;
    while (first <= listlen(players)) {
        .tell_range(players, first, min(first + 999, listlen(players)), text, except, style);
        first += 1000;
    }
};

private method .tell_range(): nooverride {
    arg players, first, last, text, except, style;
    var i;

    for i in [first .. last] {
        if (players[i] != except)
            players[i].tell(text, style);
    }
};

public method .spread_speech(): nooverride {
    arg speaker, text;
    var listener;

    (> $sys.require_trust(caller()) <);
    .announce(speaker.name() + " says, \"" + text + "\"", speaker);
    for listener in ([this()] + .contents()) {
        if ((| listener.has_method('hear) |))
            (| .call_hear(listener, speaker, text) |);
    }
};

private method .call_hear(): nooverride {
    arg listener, speaker, text;
    var line;

    catch any {
        $proxy.call(listener, 'hear, [speaker, text]);
    } with {
        if ($player.has_instance(listener.owner())) {
            for line in ($proxy.explain(traceback()))
                listener.owner().tell(line, 'error);
        }
    }
};

public method .exits(): nooverride {
    var exit;

    return hash exit in (filter exit in (exits || #[]) where (valid(exit[2]))) to (exit);
};

public method .add_exit(): nooverride {
    arg name, destination;

    (> .require_control(caller()) <);
    if (!$room.has_instance(destination))
        throw(~refused, "An exit leads to a room.");
    (> .require_good_name(name) <);
    if (dict_contains(.exits(), name))
        throw(~refused, "There is already an exit called " + name + ".");
    if (listlen(dict_keys(.exits())) >= 500)
        throw(~refused, "A room has at most 500 exits.");
    exits = dict_add(.exits(), name, destination);
};

public method .del_exit(): nooverride {
    arg name;

    (> .require_control(caller()) <);
    exits = (> dict_del(.exits(), name) <);
};
