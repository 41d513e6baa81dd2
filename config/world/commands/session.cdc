// Every connection gets a child of this object, which turns its lines into commands. No
// programmer's code ever runs on one, so its protected methods are out of their reach.

new object $session: $login_commands, $basic_commands, $thing_commands, $social_commands, \
    $object_commands, $help_commands, $programmer_commands, $editor_commands, \
    $inspector_commands, $usage_commands, $builder_commands, $sharing_commands, $admin_commands, \
    $moderator_commands, $client_editors;

var $root owner = $sys;
var $commands table = #[ \
    ["who", ['do_who, "^$", "who", "See who is connected."]], \
    ["help", ['do_help, "^(.*)$", "help [COMMAND|TOPIC]", "Explain it; try \"help topics\"."]], \
    ["quit", ['do_quit, "^$", "quit", "Disconnect."]]];

// Short forms, and habits from other worlds.
var $session aliases = #[ \
    ["\"", "say"], ["“", "say"], ["”", "say"], ["„", "say"], [":", "emote"], ["l", "look"], \
    ["i", "inventory"], ["inv", "inventory"], ["get", "take"], ["x", "examine"], \
    ["@who", "who"], ["@help", "help"], ["@quit", "quit"], ["@home", "home"], ["@page", "page"]];

protected method .usable_sets() {
    var sets;

    if (!.player())
        return [$login_commands, $session];
    sets = [$basic_commands, $thing_commands, $social_commands, $session];
    if (.player().role() == 'player)
        return sets;
    sets += [$programmer_commands, $editor_commands, $inspector_commands, $usage_commands,
        $builder_commands, $sharing_commands];
    return .player().role() == 'admin ? sets + [$admin_commands, $moderator_commands] : sets;
};

protected method .expand() {
    arg word;
    var known;

    known = default_var('aliases);
    return dict_contains(known, word) ? known[word] : word;
};

protected method .dispatch() {
    arg line;
    var words, verb, rest, set;

    words = line.groups("^ *([;:\"“”„]|[^ ]+) *(.*)$");
    if (!words)
        return;
    if (.player()) {
        $sys.await_turn(.player());
        if (!valid(this()) || !.player())
            return;
        $moves.settle();
    }

    // A stored password may end in a space. A phone closes the curly quote that it opened.
    verb = .expand(words[2]);
    rest = verb == "connect" ? words[3] : words[3].trim();
    if (words[2] in ["“", "”", "„"])
        rest = strsed("[”“]$", rest, "");
    for set in (.usable_sets()) {
        if (dict_contains(set.table(), verb))
            return .obey(set, verb, rest, line.trim());
    }
    .obey_unknown(verb, line.trim());
};

private method .obey() {
    arg set, verb, rest, line;
    var command, groups, trace;

    // The newer words give way to exits and objects that have a use of their own for them.
    if (set in [$thing_commands, $social_commands] && line[1] != "@" && .give_way(verb, line))
        return;
    command = set.table()[verb];
    if (line[1] == "@" && set != $basic_commands && .player())
        .bound_time();
    catch any {
        groups = rest.groups(command[2]);
        if (groups)
            return .(command[1])(@sublist(groups, 2));
        .refuse("Usage: " + command[3]);
    } with {
        trace = traceback();
    }

    // An object may know what to do with a line that failed. Those that may hold a password
    // begin with "@", or come before login.
    if (verb == "@program")
        .ask('skip_code, 0);
    if ($proxy.cause(trace) != ~refused || !.player() || line[1] in "@;"
        || !.try_objects(line, verb in ["page", "whisper"] ? 'naming : 'all))
        .report(trace);
};

private method .bound_time() {
    var seconds;

    // A programmer's commands run the world's code on their patterns and source, which may be slow.
    seconds = $quotas.limit(.player(), 'slice);
    if (seconds > 0)
        $sys.shorten_slice(2 * seconds);
};

private method .refuse() {
    arg why;

    throw(~refused, why);
};

private method .give_way() {
    arg verb, line;
    var room, guarded;

    // Nobody can take the way home from a player, or listen in on what is private.
    room = .player().location();
    guarded = verb in ["home", "page", "whisper"];
    if (dict_contains(room.exits(), line) && (!guarded || $sys.keeps_old_words(room))) {
        .do_go(line);
        return 1;
    }
    return guarded ? (| .try_objects(line, 'own) |) : .try_objects(line, 'naming);
};

private method .obey_unknown() {
    arg verb, line;
    var set;

    if (!.player())
        throw(~refused, $basic_commands.refusal());
    for set in ($session.parents()) {
        if (dict_contains(set.table(), verb))
            throw(~refused, set.refusal());
    }
    if ($directions.exit_named(line, .player().location().exits()))
        return .do_go(line);

    // A mistyped @password must not reach a stranger's code.
    if (line[1] != "@" && (.try_objects(line, 'all) || .try_reworded(line)))
        return;
    if ($directions.in_full(line))
        throw(~refused, "There is no way " + $directions.in_full(line) + " from here.");
    if (match_regexp("^[a-z]+ it$", line) && !.candidates("it"))
        throw(~refused, "I don't know what \"it\" is. Use its name.");
    throw(~refused, "I don't understand that. Type \"help\" for the commands.");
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

public method .tell_all() {
    arg text, style, speaker;
    var sessions, first, told;

    // Each few hundred get a call, and so ticks, of their own, and nothing overtakes the line.
    (> $sys.require_trust(caller()) <);
    sessions = $session.children();
    first = 1;
    while (first <= listlen(sessions)) {
        told += .tell_some(sublist(sessions, first, min(300, listlen(sessions) - first + 1)),
            [text, style, speaker]);
        first += 300;
    }
    return told;
};

private method .tell_some() {
    arg sessions, message;
    var session, who, told;

    // With a speaker, this is the public channel.
    for session in (sessions) {
        who = session.player();
        if (valid(who) && (session in who.sessions()) == 1
            && !(message[3] && who._personal('off_channel))) {
            who._deliver(@message);
            told++;
        }
    }
    return told;
};

protected method .do_who() {
    var players, who;

    players = .online();
    for who in (players) {
        refresh();
        if (valid(who))
            .send(who.name() + ", in " + who.location().name());
    }
    if (listlen(players) == 1)
        .send("1 player is connected.");
    else
        .send(tostr(listlen(players)) + " players are connected.");
};

protected method .do_quit() {
    .close("Goodbye.");
};
