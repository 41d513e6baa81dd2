// Every connection gets a child of this object, which turns its lines into commands. No
// programmer's code ever runs on one, so its protected methods are out of their reach.

new object $session: $login_commands, $basic_commands, $programmer_commands, $builder_commands, \
    $admin_commands;

var $root owner = $sys;
var $commands table = #[ \
    ["who", ['do_who, "^$", "who", "See who is connected."]], \
    ["help", ['do_help, "^(.*)$", "help [COMMAND]", "List the commands, or explain one."]], \
    ["quit", ['do_quit, "^$", "quit", "Disconnect."]]];

// Short forms, and habits from other worlds.
var $session aliases = #[ \
    ["\"", "say"], [":", "emote"], ["l", "look"], ["i", "inventory"], ["inv", "inventory"], \
    ["get", "take"], ["@who", "who"], ["@help", "help"], ["@quit", "quit"], \
    ["n", "north"], ["s", "south"], ["e", "east"], ["w", "west"], ["u", "up"], ["d", "down"]];

private method .usable_sets() {
    if (!.player())
        return [$login_commands, $session];
    switch (.player().role()) {
        case 'admin:
            return [$basic_commands, $session, $programmer_commands, $builder_commands,
                $admin_commands];
        case 'programmer:
            return [$basic_commands, $session, $programmer_commands, $builder_commands];
        default:
            return [$basic_commands, $session];
    }
};

private method .expand() {
    arg word;
    var known;

    known = default_var('aliases);
    return dict_contains(known, word) ? known[word] : word;
};

protected method .dispatch() {
    arg line;
    var words, verb, set, command, groups, way;

    line = line.trim();
    words = line.groups("^([;:\"]|[^ ]+) *(.*)$");
    if (!words)
        return;
    verb = .expand(words[2]);
    for set in (.usable_sets()) {
        if (dict_contains(set.table(), verb)) {
            command = set.table()[verb];
            groups = words[3].groups(command[2]);
            if (!groups)
                throw(~refused, "Usage: " + command[3]);
            return .(command[1])(@sublist(groups, 2));
        }
    }
    if (!.player())
        throw(~refused, $basic_commands.refusal());
    for set in ($session.parents()) {
        if (dict_contains(set.table(), verb))
            throw(~refused, set.refusal());
    }
    for way in ([line, .expand(line)]) {
        if (dict_contains(.player().location().exits(), way))
            return .do_go(way);
    }

    // A mistyped @password must not reach a stranger's code.
    if (line[1] == "@" || !.try_objects(line))
        throw(~refused, "I don't understand that. Type \"help\" for the commands.");
};

private method .try_objects() {
    arg line;
    var me, object, command;

    me = .player();
    for object in ([me] + me.contents() + [me.location()] + me.location().contents()) {
        command = object.match_command(line);
        if (command) {
            $proxy.call(object, command[1], [me] + command[2]);
            return 1;
        }
    }
    return 0;
};

public method .online() {
    var players, session, who;

    players = #[];
    for session in ($session.children()) {
        refresh();
        who = (| session.player() |);
        if (who)
            players = dict_add(players, who, 1);
    }
    return dict_keys(players);
};

protected method .do_who() {
    var players, who;

    players = .online();
    for who in (players) {
        refresh();
        .send(who.name() + ", in " + who.location().name());
    }
    if (listlen(players) == 1)
        .send("1 player is connected.");
    else
        .send(tostr(listlen(players)) + " players are connected.");
};

protected method .do_help() {
    arg topic;
    var set, entry, usage, help;

    topic = .expand(topic);
    for set in (.usable_sets()) {
        for entry in (set.table()) {
            [usage, help] = sublist(entry[2], 3);
            if (topic == entry[1] || "@" + topic == entry[1])
                return .send_lines([usage, help], 0);
            if (!topic)
                .send(pad(usage, max(strlen(usage), 31)) + "  " + strsed("[.] .*", help, "."));
        }
    }
    if (topic)
        throw(~refused, "There is no help on that. Type \"help\" for the commands.");
};

protected method .do_quit() {
    .close("Goodbye.");
};
