// Every connection gets a child of this object, which turns its lines into commands. No
// programmer's code ever runs on one, so its protected methods are out of their reach.

new object $session: $login_commands, $basic_commands, $thing_commands, $social_commands, \
    $help_commands, $programmer_commands, $editor_commands, $inspector_commands, \
    $builder_commands, $sharing_commands, $admin_commands, $moderator_commands, $client_editors;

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
    sets += [$programmer_commands, $editor_commands, $inspector_commands, $builder_commands,
        $sharing_commands];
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
    if (line[1] == "@" && .player() && $quotas.limit(.player(), 'slice) > 0)
        $sys.shorten_slice(2 * $quotas.limit(.player(), 'slice));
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
    return .try_objects(line, guarded ? 'own : 'naming);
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
    throw(~refused, "I don't understand that. Type \"help\" for the commands.");
};

private method .try_reworded() {
    arg line;
    var plain, it;

    // "ring the bell" and "ring it" also reach a command that wants "ring bell".
    plain = strsed(" the ", line, " ", "g");
    it = match_regexp(" it( |$)", plain) && .candidates("it");
    if (it)
        plain = strsed(" it( |$)", plain, " " + strsed("^.*[ %]", it[1].name(), "") + "%1");
    return plain != line && .try_objects(plain, 'all);
};

private method .try_objects() {
    arg line, scope;
    var me, room, object;

    // Offers the line to the commands of what is near. The scope is 'all of them, those 'naming
    // the line's first word, or those among them that are the player's 'own.
    me = .player();
    room = me.location();
    for object in ([me] + me.contents() + [room] + room.contents() + dict_values(room._doors())) {
        if (.try_object(object, line, scope))
            return 1;
    }
    return 0;
};

private method .try_object() {
    arg object, line, scope;
    var me, command, naming, outcome, trace;

    me = .player();
    if (!valid(object) || !object.commands() && object.parents()[1].owner() == $sys)
        return 0;
    if (scope == 'own && object.owner() != me && !$sys.keeps_old_words(object))
        return 0;
    command = .command_of(object, line);
    if (!command)
        return 0;

    // A command that takes any first word is no sign that the player meant this object.
    naming = !(| strsed("^[^ ]+", line, "zqxjzqxj").groups(object._all_commands()[command[1]]) |)
        || strsed(" .*", line, "") in object._all_commands()[command[1]];
    if (naming)
        $dealings.note(me, object);
    else if (scope != 'all)
        return 0;
    [outcome, trace] = $hooks.run(object, command[1],
        $hooks.fit(object, command[1], [me] + command[2]), me, me.role() != 'player);
    if (outcome == 'failed && valid(this()))
        .report(trace);
    return 1;
};

private method .command_of() {
    arg object, line;
    var result;

    // The patterns are a stranger's, and may be slow on purpose.
    result = $proxy.attempt(object, 'match_command, [line], $hooks.seconds_for(object));
    return result[1] == 'returned && result[2];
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
